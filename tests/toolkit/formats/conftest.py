import pytest

from deltadnf.support.flags import on_the_command_line


@pytest.fixture(autouse=True)
def messages_with_flags():
    """These tests hold messages to their flags. answers/test_keywords.py has those for Python."""
    with on_the_command_line():
        yield
