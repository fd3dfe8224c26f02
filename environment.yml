# For conda and Binder. tests/test_project.py keeps these packages in step with pyproject.toml.
name: convection-notebooks
channels:
  - conda-forge
dependencies:
  - python=3.12  # Binder reads only a pin of this form
  - anywidget>=0.9.13
  - click>=8.2
  - ipykernel>=6.29
  - ipython>=8.20
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyter_client>=8.6
  - jupyterlab>=4.2
  - markupsafe>=2.1.3
  - matplotlib>=3.9
  - nbclient>=0.10
  - nbconvert>=7.16.5
  - nbformat>=5.10.4
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - papermill>=2.6
  - pillow>=10.1
  - pint>=0.24.4
  - pygments>=2.17
  - rich>=13.7
  - scipy>=1.15
  - tornado>=6.4
  - traitlets>=5.14
  - pip
  - pip:
      - coolprop>=8.1  # conda-forge's is older
      - django-static-mathjax>=3.2.2,<4
      - sphinx-revealjs>=3.2,<4
      - -e .[test]
