# For conda and Binder. tests/test_project.py keeps these packages in step with pyproject.toml.
name: convection-notebooks
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - click>=8.2
  - ipykernel>=6.29
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyterlab>=4.2
  - matplotlib>=3.9
  - nbconvert>=7.16
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - papermill>=2.6
  - pint>=0.24
  - rich>=13.7
  - scipy>=1.15
  - voila>=0.5.8
  - pip
  - pip:
      - coolprop>=6.6
      - django-static-mathjax>=3.2.2,<4
      - -e .[test]
