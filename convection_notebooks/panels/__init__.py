"""The live panel. Python composes a frame; files/panel.js shows it and wires the controls."""
