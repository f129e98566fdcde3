import pytest

from tests.web import driver


@pytest.fixture(scope="session")
def address():
    with driver.serving() as (_, found):
        yield found


@pytest.fixture(scope="module")
def browser():
    if not driver.browser_path():
        pytest.skip("Chromium is not on the PATH, nor in SPANWRIGHT_BROWSER")
    with driver.chromium() as started:
        yield started


@pytest.fixture
def blank_page(browser):
    """Any script error, breach of the content policy, or request to another host fails the test."""
    with browser.new_context(viewport=driver.LAPTOP) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
        page.on("request", lambda sent: "//127.0.0.1:" in sent.url or faults.append(sent.url))
        yield page
    assert not faults


@pytest.fixture
def page(blank_page, address):
    blank_page.goto(address)
    driver.settle(blank_page)
    return blank_page
