"""Each way of showing a Matplotlib figure gives one picture."""

import pytest

PLOT = "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.title('One')\n"


@pytest.fixture
def shown(execute, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")  # so that it is put back afterwards
    from matplotlib import pyplot

    execute("import matplotlib")
    pyplot.switch_backend("module://executor.matplotlib_backend")  # another test may have chosen
    yield lambda code: [item["alt"] for item in execute(code)["outputs"] if "alt" in item]
    pyplot.switch_backend("agg")


@pytest.mark.parametrize(
    "ending", ["", "plt.show()", "plt.savefig('a.png')\nplt.close()", "plt.savefig('a.png')"]
)
def test_a_figure_is_shown_once(shown, ending):
    assert shown(PLOT + ending) == ["One"]


def test_a_figure_that_was_shown_is_finished(shown):
    assert shown(PLOT + "plt.show()\nplt.plot([3])") == ["One", "A Matplotlib figure"]
