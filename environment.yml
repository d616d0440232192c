# For conda users. A test keeps this in step with pyproject.toml.
name: fishkalman
channels:
  - conda-forge
  - bioconda
  - nodefaults
dependencies:
  - python>=3.11
  - casadi>=3.7
  - click>=8.2
  - defusedxml>=0.7
  - filelock>=3.16
  - jinja2>=3.1
  - jsonschema>=4.23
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
  - snakemake-minimal>=9.27
  - tqdm>=4.66
  # The course, and clusters
  - jupyterlab>=4.2
  - snakemake-executor-plugin-slurm>=2.0
  # Tests
  - hypothesis>=6.100
  - ipykernel>=6.29
  - nbclient>=0.10
  - psutil>=6.0
  - pytest>=8.0
  - pytest-xdist>=3.6
  - selenium>=4.20
  - statsmodels>=0.14
