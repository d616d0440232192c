"""What readers see for the names that the code uses."""

VARIANT_NAMES = {
    f"{name}{suffix}": f"{likelihood}, {survey}"
    for name, likelihood in {
        "full": "full model",
        "observation": "observation error only",
        "state": "state error only",
    }.items()
    for suffix, survey in {"_survey": "survey", "": "no survey"}.items()
}
