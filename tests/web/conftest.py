import pytest

from spanwright import examples
from tests.web import driver

_WITHOUT_FILE = """{
  const real = fetch;
  window.fetch = async (address, options) => {
    const answer = await real(address, options);
    return address === "/api/start" ? Response.json({ ...(await answer.json()), project: null }) : answer;
  };
}"""


@pytest.fixture(scope="session")
def named_file(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "agency.toml").write_text("[criteria]\nservice_tension = 0.1\n")
    (folder / "given.toml").write_text(examples.text("simple-span") + '\n[criteria]\nfile = "agency.toml"\n')
    return folder / "given.toml"


@pytest.fixture(scope="session")
def address(named_file):
    with driver.serving(named_file) as (_, found):
        yield found


@pytest.fixture(scope="module")
def window():
    """Shared, since a new window costs more than most tests."""
    if not driver.browser_path():
        pytest.skip("Chromium is not on the PATH, nor in SPANWRIGHT_BROWSER")
    with driver.chromium() as browser, browser.new_context(viewport=driver.LAPTOP, reduced_motion="reduce") as context:
        context.set_default_timeout(driver.PATIENCE_MS)
        # A window closes with its last tab.
        context.new_page()
        yield context


@pytest.fixture
def blank_page(window):
    """Any script error, breach of the content policy, or request to another host fails the test."""
    with window.new_page() as page:
        faults = []
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
        page.on("request", lambda sent: "//127.0.0.1:" in sent.url or faults.append(sent.url))
        # Or the tab would take up the last test's work.
        page.add_init_script("if (window === top && !sessionStorage.length) localStorage.clear()")
        yield page
    assert not faults


@pytest.fixture
def page(blank_page, address):
    """The page as it starts with no file named. One server serves every test, since each takes seconds to start."""
    blank_page.add_init_script(_WITHOUT_FILE)
    blank_page.goto(address)
    driver.settle(blank_page)
    return blank_page
