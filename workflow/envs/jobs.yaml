# For the jobs, if Snakemake is told to deploy with conda. A test keeps this in step with pyproject.toml.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - casadi>=3.7
  - click>=8.2
  - defusedxml>=0.7
  - filelock>=3.16
  - ipykernel>=6.29
  - jinja2>=3.1
  - jsonschema>=4.23
  - jupyter_client>=8.6
  - jupytext>=1.16
  - lazy-loader>=0.4
  - markdown-it-py>=3.0
  - markupsafe>=2.1
  - matplotlib-base>=3.10
  - nbformat>=5.10
  - numpy>=2.2
  - openpyxl>=3.1
  - pandas>=2.2
  - pyyaml>=6.0
  - scipy>=1.14
  - tqdm>=4.66
