"""Histories are worked on in batches, and their results come back in the order given."""

from rcmexpert.numeric.fitting.samples import MAX_CELLS, in_batches


def test_a_batch_holds_only_items_with_the_same_key():
    found = in_batches(
        ["a", "bb", "c", "dd"], lambda word: (len(word), None), lambda batch: [batch] * len(batch)
    )
    assert found == [["a", "c"], ["bb", "dd"], ["a", "c"], ["bb", "dd"]]


def test_large_items_are_split_into_batches_that_limit_memory():
    found = in_batches(range(5), lambda _: (MAX_CELLS // 2, None), lambda batch: [batch] * len(batch))
    assert found == [[0, 1], [0, 1], [2, 3], [2, 3], [4]]
