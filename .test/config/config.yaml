# A quick trial of every rule of the five papers: `snakemake --directory .test`.
# The studies are far too small for their verdicts to mean anything.
kimura1996:
  ratio_profile: {points: 7, simulated_series: 3}
  simulation: {replications: 100, replications_per_job: 100}
  resampling: {batches: 1000}
sullivan1992:
  simulation: {replications: 4, replications_per_job: 4}
warren1993:
  reconstruction: {draws: 2000}
  growth: {replications: 4}
nielsen2011:
  random_walk: {replications: 30}
  simulation: {replications: 4, replications_per_job: 4}
