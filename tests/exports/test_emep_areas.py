from vocflow.exports.emep_areas import NUMBERS


def test_no_two_countries_share_a_number():
    numbers = [number for own in NUMBERS.values() for number in own]
    assert len(set(numbers)) == len(numbers)
