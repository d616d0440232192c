# For conda users; create it from this folder. A test keeps this in step with pyproject.toml.
name: fishkalman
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
  # The course, and the tests
  - jupyterlab>=4.2
  - hypothesis>=6.100
  - nbclient>=0.10
  - psutil>=6.0
  - pytest>=8.0
  - pytest-xdist>=3.6
  - selenium>=4.20
  - statsmodels>=0.14
  - pip
  - pip:
      # Snakemake is not on conda-forge.
      - snakemake>=9.27,<10
      - snakemake-executor-plugin-slurm>=2.0
      - --editable .
