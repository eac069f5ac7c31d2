site_name: Tea Handbook
theme:
  name: material
  font: false
  palette:
    - { scheme: default, toggle: { icon: material/weather-night, name: Switch to dark mode } }
    - { scheme: slate, toggle: { icon: material/weather-sunny, name: Switch to light mode } }
markdown_extensions:
  - pymdownx.superfences
  - pymdownx.tabbed: { alternate_style: true }
nav:
  - index.md
  - Guide: [guide/intro.md, guide/brewing/green.md, guide/brewing/black.md]
  - Reference: [reference/kettles.md, reference/water.md]
