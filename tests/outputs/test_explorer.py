"""The page in headless Chromium, used with the mouse and the keyboard."""

import shutil

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

ODD = "</script><b>%%data%%"
GROUPS = [["Ann", "Anna", "Bob", "Cy"], ["Cy", "Di", "Ed", "北京"], ["Flo", "Gus", ODD]]


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    # The sandbox cannot start as root, and no name resolves, so the browser stays on this machine.
    for flag in ["headless", "no-sandbox", "disable-dev-shm-usage", "window-size=1400,900"]:
        options.add_argument(f"--{flag}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    service = webdriver.ChromeService(shutil.which("chromedriver"))
    with webdriver.Chrome(options, service) as driver:
        yield driver


@pytest.fixture
def page(browser, coterie, tmp_path):
    edges = [(a, b) for group in GROUPS for a in group for b in group if a < b] + [("Ed", "Flo")]
    files = {"graph": edges, "fine": GROUPS, "coarse": [GROUPS[0] + GROUPS[1][1:], GROUPS[2]]}
    for name, rows in files.items():
        (tmp_path / name).write_text("".join(" ".join(row) + "\n" for row in rows), "utf-8")

    def show(*words):
        coterie("plot", "graph", *words, "--found-layout", "cover", "-o", "page.html")
        browser.get((tmp_path / "page.html").as_uri())
        return browser

    yield show
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def find(page, selector):
    return page.find_elements("css selector", selector)


def texts(page, selector):
    return [found.text for found in find(page, selector)]


def click_mark(page, description):
    script = "return view.subjects.find((s) => s.description.startsWith(arguments[0])).marks[0]"
    ActionChains(page).move_to_element(page.execute_script(script, description)).click().perform()


def test_search_finds_a_node_and_its_communities(page):
    page = page("fine")
    search = find(page, "#search")[0]
    search.send_keys("ann")
    assert texts(page, ".nodes button") == ["Ann", "Anna"]
    search.clear()
    search.send_keys("cy", Keys.ENTER)
    assert texts(page, "h2") == ["Cy"]
    assert texts(page, ".communities button") == ["0 (4 nodes)", "1 (4 nodes)"]
    assert find(page, ".found")
    search.send_keys("nobody")
    assert texts(page, "h3") == ["No such node"]


def test_a_click_shows_members_and_figures(page):
    page = page("fine")
    click_mark(page, "community 2")
    assert texts(page, ".nodes button") == [ODD, "Flo", "Gus"]
    assert texts(page, "tr") == ["size 3", "density 1", "conductance 0.1429", "node cut 0.1111"]
    assert not find(page, "b")
    click_mark(page, "node Di")
    assert texts(page, "h2") == ["Di"]
    assert texts(page, "#tip")[0].startswith("node Di\nin: 1")


def test_the_level_changes(page):
    page = page("fine", "coarse")
    levels = Select(find(page, "#level")[0])
    click_mark(page, "level 1, community 0")
    assert len(texts(page, ".nodes button")) == 7
    levels.select_by_visible_text("Level 0: 3 communities")
    assert [svg.is_displayed() for svg in find(page, "svg")] == [False, True, False]
    assert len(texts(page, ".communities button")) == 3
    levels.select_by_visible_text("Level 1: 2 communities")
    assert texts(page, ".communities button") == ["0 (7 nodes)", "1 (3 nodes)"]


def test_rings_zoom_and_list_both_covers(page):
    page = page("fine", "--truth", "coarse", "--truth-layout", "cover")
    assert texts(page, "h3") == ["Truth", "Found"]
    width = "return view.svg.viewBox.baseVal.width"
    whole = page.execute_script(width)
    find(page, "#in")[0].click()
    assert page.execute_script(width) == pytest.approx(whole / 1.5)
