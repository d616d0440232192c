# Every assumption, seed and replication count. workflow/schemas/ says what each key means.

# A folder of third-party data, to be fitted too. FISHKALMAN_EXTERNAL_DATA also names one.
external_data: null

# Your own data sets by name, each with a `model`, an `input` and `options`; see docs/own-data.md.
own_data: {}

# Each student gets data of their own, and an answer key; see docs/teaching.md.
course: {seed: 1, students: []}

gudmundsson1994:
  model:
    # Stated in the paper.
    natural_mortality: 0.2
    immigration:
      - {year: 1981, age: 8}
      - {year: 1990, age: 6}
    # Not stated. Recovered from Tables 2 and 3, which are therefore `calibrated`.
    plateau_age: 8
    polynomial_degree: 2
    catch_error_sd: [1.5, 1, 1, 1, 1, 2, 3]
    transient_sd: [3, 1, 1, 1, 1, 1, 1]
    transient_correlation: 0.2
    catch_error_correlation: -0.2
    only_adjacent_catch_errors: true
    outliers: []
    prediction_outliers:
      - {year: 1981, age: 10, variance_factor: 3}
    first_scale_years: 3
    initial_sd: 10
    initial_abundance_sd: 10
    start_up_passes: 3

  retrospective_from: 1984

  # How hard to push when testing what the paper says in words.
  checks:
    h1_factor: 2
    natural_mortality_step: 0.1
    correlation: 0.4

  # The likelihood is traced with h1 held at each of these.
  h1_profile: [0.5, 1, 1.7, 2.5, 4, 6, 10, 20, 40]

  # Each is `model` with these changes. The first six each undo one recovered setting.
  sensitivity:
    - {label: 1. Catch errors alike at all ages, changes: {catch_error_sd: [1, 1, 1, 1, 1, 1, 1]}}
    - label: 2. Passing changes in F alike and independent
      changes: {transient_sd: [1, 1, 1, 1, 1, 1, 1], transient_correlation: 0}
    - {label: 3. Catch errors independent, changes: {catch_error_correlation: 0}}
    - {label: 4. Outlier at full weight, changes: {prediction_outliers: []}}
    - {label: 5. First year's own error scale, changes: {first_scale_years: 1}}
    - label: 6. Start-up in two passes with a vague stock
      changes: {start_up_passes: 2, initial_abundance_sd: null}
    - {label: Catch errors correlated beyond the next age, changes: {only_adjacent_catch_errors: false}}
    - {label: Selectivity level from age 7, changes: {plateau_age: 7}}
    - {label: Selectivity level from age 9, changes: {plateau_age: 9}}
    - {label: First year's log F linear in age, changes: {polynomial_degree: 1}}
    - {label: First year's log F cubic in age, changes: {polynomial_degree: 3}}

kimura1996:
  tuna:
    # Not stated. D2 does not converge on the index as printed; ten puts catchability near one.
    index_divisor: 10
    other_divisors: [1, 30]
    dynamics: {natural_mortality: 0.6, rho: 1, omega: 0}
    variances:
      D1: {measurement_variance: 46, process_variance: 32775}
      D2: {measurement_variance: 5000, process_variance: 1000}

  ratio_profile:
    lowest: 0.001
    highest: 1000
    points: 25
    scenario: S3
    simulated_series: 20

  simulation:
    replications: 2000
    replications_per_job: 2000
    error_years: [1, 17, 34]
    runaway: 100
    design:
      seed: 1996
      n_years: 34
      mean_catch: 141.8
      catch_cv: 0.2
      recruitment: 250
      catchability: 1
      natural_mortality: 0.6
      rho: 1
      omega: 0
      only_ratio_known: false
    # Each is `design` with these changes.
    scenarios:
      S1: {measurement_variance: 1000, process_variance: 1}
      S2: {measurement_variance: 1, process_variance: 1000}
      S3: {measurement_variance: 500, process_variance: 500}
      SP1:
        measurement_variance: 1
        process_variance: 1000
        natural_mortality: 0.3
        rho: 0.75
        omega: 0.75
      SP2: {measurement_variance: 500, process_variance: 500, only_ratio_known: true}

  # Used only by the target `kimura1996_two_stage`. The grid is the paper's.
  two_stage: {replications: 400, catchabilities: {lowest: 0.5, highest: 1.5, points: 11}}

  resampling:
    seed: 1996
    batches: 40000

sullivan1992:
  design:
    # Stated in the paper.
    classes: {first: 19.5, width: 2, count: 22}
    survey_times: [0, 4, 8]
    catch_floor: 0
    # The paper's selectivity runs over class numbers, which give too small a fishery. We chose
    # these with Table 2 and the size of the fishery in view, so it is `calibrated`.
    length_unit: 10
    length_origin: 0
    # Not stated, and chosen likewise.
    initial_mean: 40
    initial_sd: 6.3
    initial_lengths_known: true

  # Each is `design` with these changes.
  sensitivity:
    - {label: First lengths smaller, changes: {initial_mean: 35}}
    - {label: First lengths larger, changes: {initial_mean: 45}}
    - {label: First lengths closer together, changes: {initial_sd: 4}}
    - {label: First lengths further apart, changes: {initial_sd: 9}}
    - {label: First lengths estimated too, changes: {initial_lengths_known: false}}
    - {label: Selectivity in centimetres, changes: {length_unit: 1}}
    - {label: Selectivity in class widths, changes: {length_unit: 2}}
    - {label: Selectivity in class numbers as in the paper, changes: {length_unit: 2, length_origin: 17.5}}
    - {label: Selectivity in inches, changes: {length_unit: 2.54}}
    - {label: Selectivity in metres, changes: {length_unit: 100}}
    - {label: With a floor on the catch's variance, changes: {catch_floor: 0.01}}

  simulation:
    seed: 1992
    replications: 40
    replications_per_job: 40
    floors: {catch_floor: 0.01, state_floor: 0.1}

  # Used only with `external_data`.
  iceland_cod:
    first_year: 1985
    years: 8
    classes: {first: 34, width: 4, count: 21}
    natural_mortality: 0.05
    survey_cv: 0.2

warren1993:
  reconstruction:
    # The paper says that a year has about 20 to 25 fish.
    fish: {fewest: 20, usual: 22, most: 25}
    # Not stated. The report shows that every printed correlation implies it.
    covariance_unit: 1.0e-6
    seed: 1993
    draws: 40000

  growth:
    seed: 1993
    replications: 40
    age: 5
    design:
      # Stated in the paper.
      last_year: 1992
      youngest_age: 2
      # Made up, because the paper prints neither its data nor its estimates.
      numbers: [8, 20, 30, 28, 18, 9, 4, 2, 1, 0.5, 0.3]
      variances: {error_sd: 0.15, intercept_step_sd: 0.1, slope_step_sd: 0.07, step_correlation: -0.9}
    # Years and offsets are the paper's. Each made-up start gives about 1.2 kg at age 5.
    divisions:
      2J: {first_year: 1978, oldest_in_last_year: 11, age_offset: 1.25, start: {intercept: -2.3, slope: 1.9}}
      3K: {first_year: 1978, oldest_in_last_year: 11, age_offset: 1.5, start: {intercept: -2.0, slope: 1.75}}
      3L: {first_year: 1981, oldest_in_last_year: 12, age_offset: 0.75, start: {intercept: -3.0, slope: 2.2}}

  # Used only with `external_data`.
  northern_cod: {first_year: 1972, oldest_age: 12}

nielsen2011:
  # The note gives the length of its random walk, and not its two SDs.
  random_walk:
    length: 50
    step_sd: 1
    noise_sd: 1
    group_sizes: [2, 5, 10, 25]
    seed: 2011
    replications: 300

  # All made up.
  simulation:
    seed: 2011
    replications: 60
    replications_per_job: 60
    design:
      first_year: 1981
      years: 40
      natural_mortality: 0.2
      weight: [0.3, 0.9, 2, 3.5, 5, 7]
      maturity: [0, 0.2, 0.6, 0.9, 1, 1]
      first_recruits: 10000
      first_f: [0.08, 0.2, 0.3, 0.3, 0.3]
      alpha: 5
      beta: 4.0e-5
      survey_timing: 0.25
      survey_catchability: [0.004, 0.008, 0.01, 0.01, 0.01, 0.01]
      fleet_catchability: [0.02, 0.1, 0.2, 0.25, 0.25, 0.2]
      effort_swing: 0.6
      effort_period: 16
      sd: {fishing: 0.1, recruitment: 0.5, survival: 0.1, catch: 0.15, survey: 0.3, fleet: 0.2}

  # Gudmundsson's catches and M. Each VPA assumes one of these F's for the end of every cohort.
  cod: {fbar_ages: [5, 10], vpa_terminal_f: [0.5, 1.2]}

  # Used only by the target `download_stocks`. The checksums are in data/nielsen2011/stocks.yaml.
  download_url: https://raw.githubusercontent.com/fishfollower/SAM/c6cfd035c7de59f7b3421dde31901efbca4cb0e8
