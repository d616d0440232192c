usage:
  mandatory-flags:
    desc: "The jobs import the fishkalman package, so install it beside Snakemake; see config/README.md."
    flags: ""
  software-stack-deployment:
    conda: true
    apptainer: false
    apptainer+conda: false
  report: true
