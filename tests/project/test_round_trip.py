"""A project, dumped and read again, is the same project: to the last bit, in its numbers and in what it leaves open."""

import pytest

import spanwright
from spanwright import examples
from spanwright.project.fields import Table

ODD = """
format = 1
kind = "girder"
spec = "lrfd-10"
bridge = { spans = ["29.4 m"], spacing = "2133 mm", skew = "-12.5 deg" }
girder.outline = { unit = "mm", half = [[300, 0], [100, 300], [400, 1200]] }
deck.thickness = "8 1/3 in"
criteria.losses = "17.5 %"
prices = { strand = "2.70 per m", bars = "3 per kg" }
"""


def values(item):
    """Read from the attributes, apart from the serializer that is under test."""
    if isinstance(item, Table):
        return {name: values(getattr(item, name)) for name in item.model_fields_set}
    return [values(each) for each in item] if isinstance(item, tuple) else item


@pytest.mark.parametrize("text", [ODD, *map(examples.text, examples.names())], ids=["odd", *examples.names()])
def test_a_dump_reads_back(text):
    project = spanwright.parse_project(text)
    assert values(spanwright.parse_project(project.model_dump(exclude_unset=True))) == values(project)
