import pytest

from fishkalman import audit_tables


@pytest.fixture
def audit(tmp_path):
    """Audit two texts. Gives the audit, with its ledger by item as `rows`."""

    def run(printed, ours, suffix=".csv", **options):
        paths = tmp_path / f"printed{suffix}", tmp_path / "ours.csv"
        for path, text in zip(paths, (printed, ours), strict=True):
            path.write_text(text, "utf-8")
        if "config" in options:
            (tmp_path / "audit.yaml").write_text(options["config"], "utf-8")
            options["config"] = tmp_path / "audit.yaml"
        result = audit_tables(*paths, **options)
        result.rows = result.claims.set_index("item")
        result.verdicts = result.rows["verdict"].to_dict()
        return result

    return run
