"""What a data frame holds survives the journey."""

import itertools

import numpy as np
import pandas as pd
import pytest

import pairworth

NAMES = ["1", "1.0", "NA", "-1", "@ann", "007", "None", "Zoë", 'say "a, b"', "--seed"]


def round_robin(names):
    """The earlier name wins two of three."""
    rows = [(a, b, result) for a, b in itertools.combinations(names, 2) for result in (1, 1, -1)]
    return pd.DataFrame(rows, columns=["first", "second", "outcome"])


@pytest.mark.parametrize("kind", ["object", "string", "category"])
def test_names_stay_as_they_are(kind, caplog):
    votes = round_robin(NAMES).astype({"first": kind, "second": kind})
    fit = pairworth.fit(votes, model="thurstone", method="ml")
    assert list(fit.ranking["object"]) == NAMES
    assert {f"worth[{name}]" for name in NAMES} <= set(fit.draws)
    assert "keep_case=False merges them" in caplog.text
    for a, b in itertools.pairwise(NAMES):
        row = fit.predict(a, b).iloc[0]
        assert (row["first"], row["second"]) == (a, b)
        assert row["p_first"] > 0.5
    many = fit.predict(NAMES[:-1], NAMES[1:])
    assert list(many["first"]) == NAMES[:-1]
    assert list(many["second"]) == NAMES[1:]
    assert set(pairworth.read(votes).comparisons["first"]) == set(NAMES[:-1])
    assert set(fit.next_pairs()["first"]) <= set(NAMES)


def test_a_table_keeps_such_names_apart_too():
    model = pairworth.model("thurstone").replace("worth", "slope").replace("over: object", "covariates: [size]")
    names = ["1", "1.0", "a", "A"]
    table = pd.DataFrame({"object": names, "size": [4, 3, 2, 1]})
    assert list(pairworth.fit(round_robin(names), objects=table, model=model, method="ml").ranking["object"]) == names


def test_a_missing_id_does_not_double_the_objects():
    votes = round_robin([1, 2, 3])
    votes = pd.concat([votes] * 20, ignore_index=True)
    votes.loc[4, "second"] = np.nan
    with pytest.raises(pairworth.InputError, match="the data frame, row 5"):
        pairworth.fit(votes)
    fit = pairworth.fit(votes.dropna())
    assert list(fit.ranking["object"]) == ["1", "2", "3"]
    assert fit.predict(1.0, np.int64(2))["first"][0] == "1"


def test_long_ids_keep_their_digits():
    ids = [2**62, 2**62 + 1]
    assert list(pairworth.fit(round_robin(ids)).ranking["object"]) == [str(each) for each in ids]


@pytest.mark.parametrize("missing", [None, np.nan, pd.NA])
def test_a_missing_outcome_is_no_answer(missing):
    votes = round_robin("abc").astype({"outcome": object})
    votes.loc[0, "outcome"] = missing
    assert pairworth.read(votes).data.skipped == 1


def test_a_date_is_the_day_of_its_place():
    votes = round_robin("ab")
    votes["date"] = pd.to_datetime(["2024-03-01 00:00", "2024-03-02 12:00", "2024-03-09 23:30"]).tz_localize("-08:00")
    fit = pairworth.fit(votes, model="thurstone", active_since=pd.Timestamp("2024-03-05"))
    assert list(fit.ranking["last_date"]) == [pd.Timestamp("2024-03-09")] * 2


def test_a_matrix_and_a_table_may_have_their_names_in_the_index(data):
    wins = pd.DataFrame([[0, 9], [1, 0]], index=["a", "b"], columns=["a", "b"])
    assert list(pairworth.read(wins).objects.sort_values("object")["wins"]) == [9, 1]
    table = data("universities-objects")
    model = (
        pairworth.model("thurstone")
        .replace("worth", "slope")
        .replace("over: object", f"covariates: [{table.columns[1]}]")
    )
    fits = [
        pairworth.fit(data("universities"), objects=each, model=model, method="ml")
        for each in (table, table.set_index("object"))
    ]
    pd.testing.assert_frame_equal(fits[0].parameters, fits[1].parameters)


def test_a_factor_of_numbers_is_not_silently_a_slope(games):
    stages = games.assign(stage=pd.Categorical(np.arange(len(games)) % 3))
    with pytest.warns(pairworth.PairworthWarning, match="levels of 'stage' are numbers"):
        pairworth.fit(stages, model="thurstone", adjust="stage", method="firth")


def test_a_frame_is_fitted_as_its_file_is(hockey, root):
    from_file = pairworth.fit(root / "data/hockey.csv", model="tournament")
    pd.testing.assert_frame_equal(hockey.parameters, from_file.parameters)


@pytest.mark.parametrize(
    ("frame", "words"),
    [(pd.DataFrame(), "empty"), (pd.DataFrame([["a", "b", 1]], columns=["x", "x", "y"]), "two columns")],
)
def test_a_frame_that_cannot_be_sent_is_refused(frame, words):
    with pytest.raises(pairworth.InputError, match=words):
        pairworth.fit(frame)


@pytest.mark.parametrize("form", ["plain", "turned", "totals", "unstacked"])
def test_a_crosstab_is_a_matrix_of_wins(form):
    games = pd.DataFrame({"winner": list("aaaaaaabbbbcc"), "loser": list("bbbccccacccdb")})
    wins = {
        "plain": pd.crosstab(games.winner, games.loser),
        "turned": pd.crosstab(games.loser.rename("rejected"), games.winner.rename("chosen")),
        "totals": pd.crosstab(games.winner, games.loser, margins=True, margins_name="Gesamt"),
        "unstacked": games.groupby(["winner", "loser"]).size().unstack(),
    }[form]
    assert dict(pairworth.read(wins).objects[["object", "wins"]].values) == {"a": 7, "b": 4, "c": 2, "d": 0}


def test_an_unbeaten_object_whose_wins_equal_the_others_sums_is_no_margin():
    games = pd.DataFrame({"winner": list("abcddd"), "loser": list("bcaabc")})
    wins = pd.crosstab(games.winner, games.loser).reindex(columns=list("abcd"), fill_value=0)
    assert dict(pairworth.read(wins).objects[["object", "wins"]].values) == {"a": 1, "b": 1, "c": 1, "d": 3}


def test_winners_and_losers_that_share_no_name():
    games = pd.DataFrame({"winner": list("aaab"), "loser": list("ccdd")})
    for wins in (pd.crosstab(games.winner, games.loser), pd.crosstab(games.loser, games.winner, margins=True)):
        assert dict(pairworth.read(wins).objects[["object", "wins"]].values) == {"a": 3, "b": 1, "c": 0, "d": 0}


@pytest.mark.parametrize("names", [list("abc"), [0, 1, 2]])
def test_a_crosstab_may_be_sorted_reset_or_pivoted(names):
    games = pd.DataFrame({"winner": [names[i] for i in (0, 0, 1, 1, 2)], "loser": [names[i] for i in (1, 2, 0, 2, 0)]})
    for wins in (
        pd.crosstab(games.winner, games.loser, margins=True).sort_values("All", ascending=False),
        pd.crosstab(games.loser, games.winner).reset_index(),
        pd.crosstab(games.winner, games.loser).reset_index(),
        games.assign(n=1).pivot(index="winner", columns="loser"),
    ):
        assert list(pairworth.read(wins).objects.sort_values("object")["wins"]) == [2, 2, 1]


@pytest.mark.parametrize(
    ("winners", "losers", "wins"),
    [("aab", "bba", [2, 1]), ("aaabbcc", "bbccabd", [3, 2, 2, 0]), ("aa", "bb", [2, 0]), ("aab", "cdc", [2, 1, 0, 0])],
)
def test_a_reset_crosstab_may_be_small_or_lack_a_row(winners, losers, wins):
    table = pd.crosstab(pd.Series(list(winners), name="winner"), pd.Series(list(losers), name="loser")).reset_index()
    assert list(pairworth.read(table).objects.sort_values("object")["wins"]) == wins


@pytest.mark.parametrize("corner", ["winner", "chosen", "preferred"])
def test_a_saved_crosstab_of_two_is_no_file_of_pairs(tmp_path, corner):
    (tmp_path / "wins.csv").write_text(f"{corner},A,B\nA,0,30\nB,12,0\n")
    assert list(pairworth.read(tmp_path / "wins.csv").objects.sort_values("object")["wins"]) == [30, 12]


@pytest.mark.parametrize("label", ["Anne", ""])
def test_a_saved_crosstab_with_a_stray_label_is_refused_for_it(tmp_path, label):
    (tmp_path / "wins.csv").write_text(f"winner,Ann,Bob,Cy\n{label},0,7,5\nBob,3,0,6\nCy,2,4,0\n")
    with pytest.raises(pairworth.InputError, match=f"the row '{label}' has no column"):
        pairworth.read(tmp_path / "wins.csv")


@pytest.mark.parametrize(
    "axes",
    [
        ("losers", "winners"),
        ("LTeamID", "WTeamID"),
        ("defeated", "victor"),
        ("not_chosen", "chosen"),
        ("dispreferred", "preferred"),
    ],
)
@pytest.mark.parametrize("margins", [False, True])
def test_a_crosstab_of_losses_reads_the_same_when_it_is_saved(tmp_path, axes, margins):
    losers, winners = pd.Series(list("BBCACABC"), name=axes[0]), pd.Series(list("AAABBCCA"), name=axes[1])
    table = pd.crosstab(losers, winners, margins=margins)
    table.to_csv(tmp_path / "losses.csv")
    for form in (table, table.T, tmp_path / "losses.csv"):
        assert list(pairworth.read(form).objects.sort_values("object")["wins"]) == [4, 2, 2]


@pytest.mark.parametrize("corner", ["", "Loser →", "Beaten >", "Loser ▶", "→ Loser", "Loser »", "l"])
def test_an_object_may_be_called_all_and_a_corner_may_head_the_columns(tmp_path, corner):
    text = f"{corner},Tide,Gain,All\nTide,0,3,4\nGain,2,0,1\nAll,5,6,0\n"
    (tmp_path / "wins.csv").write_text(text, encoding="utf-8")
    assert list(pairworth.read(tmp_path / "wins.csv").objects.sort_values("object")["wins"]) == [11, 3, 7]


def test_a_saved_crosstab_that_lacks_an_unbeaten_column_says_so(tmp_path):
    (tmp_path / "wins.csv").write_text("winner,B,C\nA,3,4\nB,,2\nC,1,\n")
    with pytest.raises(pairworth.InputError, match="never won or never lost"):
        pairworth.read(tmp_path / "wins.csv")


@pytest.mark.parametrize("margins", [False, True])
def test_votes_may_be_counted_by_their_sides_and_verdict(margins):
    verdicts = ["model_a", "model_a", "tie", "model_b", "model_a", "tie (bothbad)"]
    votes = pd.DataFrame({"model_a": list("ppqqrr"), "model_b": list("qqprpq"), "winner": verdicts})
    table = pd.crosstab([votes.model_a, votes.model_b], votes.winner, margins=margins)
    counted = pairworth.read(table).objects.sort_values("object")
    assert (list(counted["wins"]), list(counted["ties"])) == ([2, 0, 2], [1, 2, 1])
    with pytest.warns(pairworth.PairworthWarning, match="If it counts meetings"):
        pairworth.read(pd.crosstab(votes.model_a, votes.model_b))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("item,p,q,r,s\nA,1,2,1,1\nB,2,1,3,2\nC,3,3,2,3\n", "If 'item' names the objects"),
        ("item,p,q,r,s,t\nA,1,4,1,4,2\nB,2,1,4,3,1\nC,3,2,2,2,4\nD,4,3,3,1,3\n", 'event="p..t"'),
        ("p,q,r,s,item\n1,2,1,1,A\n2,1,3,2,B\n3,3,2,3,C\n", 'event="p..s"'),
        (",p,q,r,s,item\n0,1,2,1,1,A\n1,2,1,3,2,B\n2,3,3,2,3,C\n", 'event="p..s"'),
        ("price,item,p,q,r,s\n9,A,1,2,1,1\n7,B,2,1,3,2\n8,C,3,3,2,3\n", 'event="p..s"'),
        ("judge,A,B,C,All\np,1,5,3,3\nq,3,7,8,6\nAll,2,6,5.5,4.5\n", "look like a table's margins"),
    ],
)
def test_a_saved_pivot_that_may_be_misread_is_warned_of(tmp_path, text, warning):
    (tmp_path / "pivot.csv").write_text(text)
    with pytest.warns(pairworth.PairworthWarning, match=warning):
        pairworth.read(tmp_path / "pivot.csv", best="low")


def test_ranks_are_no_wins_whatever_their_labels():
    ranks = pd.DataFrame([[1, 2, 4, 3], [2, 3, 4, 1], [4, 2, 3, 1], [3, 2, 1, 4]])
    long = ranks.rename_axis(index="judge", columns="item").stack().rename("rank").reset_index()
    for form in (
        ranks.set_axis(list("abcd"), axis=1),
        ranks.set_axis([1, 2, 3, 4], axis=1),
        ranks.rename_axis(index="student", columns="essay"),
        long.pivot_table(index="judge", columns="item", values="rank", margins=True),
    ):
        seen = pairworth.read(form, layout="ranks", best="low").comparisons
        assert sorted(seen.groupby("object")["place"].sum()) == [9, 9, 10, 12]


def test_the_sizes_of_groups_are_not_passed_over_in_silence(games, caplog):
    groups = games.groupby(["first", "second", "outcome"]).size()
    for name in ("size", 0):
        pairworth.read(groups.reset_index(name=name))
        assert f"'{name}' may say how many" in caplog.text


def test_single_precision_keeps_its_spelling():
    votes = round_robin([0.1, 0.2]).astype({"first": "float32", "second": "float32"})
    assert set(pairworth.read(votes).objects["object"]) == {"0.1", "0.2"}


def test_predictions_can_be_assigned_back(hockey, games):
    some = games[games["first"] == "Denver"]
    assert list(some.assign(other=hockey.predict(some)["second"])["other"]) == list(some["second"])
    assert hockey.predict(some["first"], some["second"]).index.equals(some.index)


def test_the_home_folder(hockey, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    assert hockey.save("~/fit") == tmp_path / "fit/report.html"


def test_an_object_called_total_is_not_left_out_in_silence(caplog):
    games = pd.DataFrame({"winner": ["Total", "Total", "BP", "Agip"], "loser": ["BP", "Agip", "Agip", "Total"]})
    pairworth.read(pd.crosstab(games.winner, games.loser))
    assert "'Total' was left out as a row of totals" in caplog.text


def test_ranks_by_numbered_judges_are_no_matrix():
    ranks = pd.DataFrame([[1, 2, 3], [2, 1, 3], [1, 3, 2], [1, 2, 3]], index=[1, 2, 3, 4], columns=[1, 2, 3])
    seen = pairworth.read(ranks.rename_axis(index="judge", columns="item"), layout="ranks", best="low")
    assert (seen.data.objects, seen.data.judges) == (3, 4)
