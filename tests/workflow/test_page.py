"""The referee's page in headless Chromium, copied away from all other files."""

import os
import shutil
from hashlib import sha256

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

from project import ROOT

BROWSER, DRIVER = shutil.which("chromium"), shutil.which("chromedriver")
QUIET = "headless disable-gpu disable-quic no-first-run disable-background-networking"
QUIET += " disable-component-update disable-sync disable-dev-shm-usage"

pytestmark = [
    pytest.mark.workflow,
    pytest.mark.skipif(not (BROWSER and DRIVER), reason="needs chromium and chromedriver"),
]


@pytest.fixture(scope="module")
def browser(finished, tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = BROWSER
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in QUIET.split() + ["no-sandbox"] * as_root:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    alone = tmp_path_factory.mktemp("page") / "index.html"
    shutil.copy(finished.folder / "reports/index.html", alone)
    with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as browser:
        browser.get(alone.as_uri())
        yield browser


def find(browser, selector):
    return browser.find_element(By.CSS_SELECTOR, selector)


def each(browser, selector, expression):
    script = f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})"
    return browser.execute_script(script, selector)


def wait_for_rows(browser, expected):
    def shown(_):
        return each(browser, "#claims tbody tr:not([hidden])", "e.cells[2].textContent")

    WebDriverWait(browser, 20, 0.05).until(lambda _: shown(_) == expected["item"].tolist())


def test_it_needs_no_other_file_and_every_link_leads_somewhere(browser, finished):
    assert browser.get_log("browser") == []
    assert set(each(browser, "img", "e.src.startsWith('data:') && e.naturalWidth > 0")) == {True}
    assert len(set(each(browser, "img", "e.alt"))) == len(
        list(finished.folder.glob("figures/*/*.png"))
    )
    lost = "document.getElementById(e.getAttribute('href').slice(1)) ? '' : e.href"
    assert set(each(browser, "a[href]:not([href^='https://www.jstor.org/'])", lost)) == {""}


def test_the_ledger_can_be_searched_and_filtered(browser, finished):
    ledger = finished.ledger()
    find(browser, "[name=words]").send_keys("sp1 RMSE")
    wait_for_rows(browser, ledger[ledger["item"].str.contains("SP1.*RMSE")])
    find(browser, "[type=reset]").click()
    wait_for_rows(browser, ledger)
    Select(find(browser, "[name=paper]")).select_by_visible_text("sullivan1992")
    Select(find(browser, "[name=verdict]")).select_by_visible_text("differs")
    wait_for_rows(browser, ledger.query("paper == 'sullivan1992' and verdict == 'differs'"))


def test_a_finding_leads_to_its_evidence(browser, finished):
    find(browser, ".errors a").click()
    wanted = "verdict == 'differs' and item.str.contains('RMSE of|RMSE, against')"
    wait_for_rows(browser, finished.ledger().query(wanted))


def test_each_count_leads_to_as_many_rows(browser):
    pairs = each(browser, "#counts a", "[+e.textContent, e.dataset.rows.split(' ').length]")
    assert len(pairs) > 25
    assert [pair for pair in pairs if pair[0] != pair[1]] == []


def test_the_first_screen_has_every_papers_outcome_and_an_errors_figure(browser):
    screen = {"width": 1280, "height": 800, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    bottoms = each(
        browser, "#outcomes li, .errors img", "e.getBoundingClientRect().bottom + scrollY"
    )
    assert [bottom <= 800 for bottom in bottoms[:6]] == [True] * 6


def test_tables_show_every_cell_side_by_side_shaded_by_its_verdict(browser, finished):
    ledger = finished.ledger()
    values = (
        "[+e.firstChild.dataset.rows, e.previousSibling.textContent, e.textContent, e.className]"
    )
    cells = each(browser, ".grid td:has(a)", values)
    in_tables = ledger.index[ledger["exhibit"].str.startswith("table")]
    assert sorted(cell[0] for cell in cells) == in_tables.tolist()
    verdicts = {"": "not checkable"} | {
        f"shade{n}": "agrees" if n < 3 else "differs" for n in range(6)
    }
    for row, printed, ours, shade in cells:
        claim = ledger.loc[row]
        assert (printed.rstrip("†"), verdicts[shade]) == (claim["printed"], claim["verdict"])
        assert ours == claim["regenerated"] or not claim["regenerated"]
    assert {cell[3] for cell in cells} == set(verdicts)


def test_an_exhibit_opens_and_names_its_rule_script_and_data(browser):
    find(browser, "a[href='#kimura1996-figure2']").click()
    text = find(browser, "#kimura1996-figure2").text
    assert "rule kimura1996_plot (workflow/scripts/kimura1996/plot.py)" in text
    assert "data/kimura1996/table1.csv" in text
    named = set(each(browser, ".source code", "e.textContent"))
    sources = [name for name in named if name.startswith(("workflow/", "data/", "config/"))]
    assert [name for name in sources if not (ROOT / name).is_file()] == []


def test_provenance_has_seeds_checksums_and_times(browser):
    rows = dict(each(browser, "#provenance ~ details tr", "[...e.cells].map(c => c.textContent)"))
    table = "data/gudmundsson1994/table1.csv"
    assert rows[table] == sha256((ROOT / table).read_bytes()).hexdigest()
    assert rows["sullivan1992.simulation.seed"] == "1992"
    assert float(rows["logs/kimura1996/simulate_S1_1-2000.log"]) > 0
    assert "not recorded" not in rows.values()


@pytest.mark.parametrize("width", [360, 1280])
def test_the_page_never_scrolls_sideways(browser, width):
    screen = {"width": width, "height": 740, "deviceScaleFactor": 1, "mobile": width < 600}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    each(browser, "details", "e.open = true")
    assert each(browser, "html", "e.scrollWidth")[0] <= width
