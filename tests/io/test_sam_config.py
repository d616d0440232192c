import pytest

from fishkalman.errors import InputError
from fishkalman.io.sam_config import read_settings
from fishkalman.models.sam import Settings

CONFIG = """# Saved by a test
$minAge
 1
$maxAge
# The oldest
 3
$keyLogFsta
  0  1  1
 -1 -1 -1
$corFlag
 1
$keyLogFpar
 -1 -1 -1
  0  1 NA
$obsCorStruct
 "ID" "ID"
$stockRecruitmentModelCode
 2
$noScaledYears
 1
$keyScaledYears
 1999
$keyParScaledYA
 0 0 1
$keyXtraSd
$fbarRange
 2 3
"""


def read(folder, text, encoding="utf-8"):
    (folder / "model.cfg").write_bytes(text.encode(encoding))
    return read_settings(folder / "model.cfg")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_what_the_file_leaves_out_keeps_its_default(tmp_path, encoding):
    assert read(tmp_path, CONFIG.replace("\n", "\r\n"), encoding) == Settings(
        ages=(1, 3),
        fishing_keys=[0, 1, 1],
        fishing_correlation="compound_symmetry",
        catchability_keys=[[-1, -1, -1], [0, 1, -1]],
        recruitment="beverton_holt",
        catch_scale_keys={1999: [0, 0, 1]},
        fbar_ages=(2, 3),
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"ID" "ID"', '"ID" "MA"', "line 15: obsCorStruct MA is not supported"),
        ("$keyXtraSd", "$initState\n1", "initState = 1 is not supported"),
        ("$keyXtraSd", "$keyBiomassTreat\n-1 9", "keyBiomassTreat 9 is not supported"),
        ("$keyXtraSd", "$newOption\n0", "newOption = 0 is not supported"),
        ("Code\n 2", "Code\n 90", "stockRecruitmentModelCode 90 is not supported"),
        ("$corFlag\n 1", "$corFlag\n 4", "corFlag 4 is not supported"),
        (" -1 -1 -1\n$cor", " 2 3 3\n$cor", "keyLogFsta: keys beyond the first row"),
        (" 2 3\n", " c(2,3)\n", r"'c\(2,3\)' is not a whole number"),
        ("$keyXtraSd", "$corFlag", "corFlag is given twice"),
        ("Years\n 1\n", "Years\n 2\n", "must be equal in number"),
    ],
)
def test_what_we_cannot_honour_is_refused_by_name(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, CONFIG.replace(old, new))


def test_all_that_is_refused_is_listed_at_once_with_a_warning_against_dropping_it(tmp_path):
    with pytest.raises(InputError, match=r"(?s)2 faults.*initState.*ALN.*another model"):
        read(tmp_path, CONFIG + '$initState\n1\n$obsLikelihoodFlag\n"LN" "ALN"')


def test_further_options_are_read_and_surplus_columns_ignored(tmp_path):
    more = "$keyCorObs\nNA NA\n0 0\n$keyVarObs\n0 0 0 7\n1 1 1 7\n$fracMixObs\n0 0.1\n"
    text = CONFIG.replace('"ID" "ID"', '"ID" "AR"') + more + "$hockeyStickCurve\n20"
    settings = read(tmp_path, text)
    assert settings.observation_correlations == ["independent", "ar1"]
    assert settings.correlation_keys == [[-1, -1], [0, 0]]
    assert settings.observation_sd_keys == [[0, 0, 0], [1, 1, 1]]
    assert settings.robust_observations == [0, 0.1]
