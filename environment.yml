# For conda users. A test keeps this in step with pyproject.toml.
name: fishkalman
channels:
  - conda-forge
  - bioconda
  - nodefaults
dependencies:
  - python>=3.11
  - casadi>=3.7
  - filelock>=3.16
  - jinja2>=3.1
  - jsonschema>=4.23
  - matplotlib-base>=3.10
  - numpy>=2.2
  - pandas>=2.2
  - pyyaml>=6.0
  - scipy>=1.14
  - snakemake-minimal>=9.27
  # Tests
  - hypothesis>=6.100
  - psutil>=6.0
  - pytest>=8.0
  - statsmodels>=0.14
