"""Edits of a project's text. The oracle is the same edit on the parsed data."""

import random
import re
import tomllib

import pytest

from spanwright import examples
from spanwright.errors import InputError
from spanwright.project.editor import edited, value_at
from spanwright.project.reader import faults_in


def test_only_the_value_changes():
    text = examples.text("lrfd-three-span")
    assert edited(text, [(("bridge", "spans", 1), "99 ft")]) == text.replace('"100 ft"', '"99 ft"')
    assert edited(text, [(("deck", "haunch"), None), (("bridge", "girders"), 5)]) == text


@pytest.mark.parametrize(
    ("text", "key", "value", "wanted"),
    [
        ("[a]\nb = 1  # why\nc = 2\n", ("a", "b"), None, "[a]\n# why\nc = 2\n"),
        ("[a]\nb = 1\n\n# on c\n[c]\nd = 1\n", ("a", "e"), 2, "[a]\nb = 1\ne = 2\n\n# on c\n[c]\nd = 1\n"),
        ("[a]\nb = 1\n\n# on c\n[c]\nd = 1\n", ("a",), None, "# on c\n[c]\nd = 1\n"),
        ("a = { b = 1 }  # inline\n", ("a", "b"), 2, "a = { b = 2 }  # inline\n"),
        ("a.b = 1  # dotted\n", ("a", "b"), True, "a.b = true  # dotted\n"),
        ("[[a]]\nb = 1\n[[a]]\nb = 2\n", ("a", 0, "b"), None, "[[a]]\n[[a]]\nb = 2\n"),
        ("[a]  # lone\nb = 1\n", ("a", 0, "b"), 2, "[a]  # lone\nb = 2\n"),
    ],
)
def test_comments_stay_in_place(text, key, value, wanted):
    assert edited(text, [(key, value)]) == wanted


def keys_of(data, key=()):
    entries = data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ()
    return [found for step, item in entries for found in [(*key, step), *keys_of(item, (*key, step))]]


AWKWARD = """# top
a.b = 1 # dotted
lone = { c = [1, # first
  2] } # inline
[t.u] # deep
x = "#no comment" # yes
[[list]] # one
n = 1
[t] # late
y = 2
[[list]] # two
n = 2 # no line end"""


@pytest.mark.parametrize("seed", range(12))
def test_random_edits_lose_no_comment_and_no_other_key(seed):
    chance = random.Random(seed)
    text = first = [AWKWARD, examples.text("lrfd-simple-span"), examples.text("lrfd-continuous")][seed % 3]
    for _ in range(6):
        before = tomllib.loads(text)
        key, value = chance.choice(keys_of(before) or [("a",)]), chance.choice([None, "5 ft", 3, {"k": "v"}])
        if isinstance(there := value_at(before, key), dict | list) and value:
            key = (*key, "new" if isinstance(there, dict) else len(there))
        text = edited(text, [(key, value)])
        after = tomllib.loads(text)
        assert value is None or value_at(after, key) == value
        assert {**after, key[0]: 0} == {**before, key[0]: 0}
    assert all(comment in text for comment in re.findall(r'(?:^|\s)(# [^\n"]*)', first))


def test_an_edit_that_has_no_place_is_refused():
    with pytest.raises(InputError, match="no such entry"):
        edited("a = [1]\n", [(("a", 3), 1)])
    with pytest.raises(InputError, match="where this key's table belongs"):
        edited("a = 1\n", [(("a", "b"), 1)])


def test_every_fault_is_found_with_its_line():
    text = examples.text("lrfd-simple-span").replace('"95 ft"', '"95"').replace("girders = 5", "girders = 1")
    assert [(fault.key, fault.line) for fault in faults_in(text)] == [
        (("bridge", "spans", 0), 9),
        (("bridge", "girders"), 11),
    ]
