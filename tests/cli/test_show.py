import json


def test_a_class_with_its_place_and_source(run, build_dir):
    shown = run("show", "gac", "n-us-ca", "--data", build_dir).stdout
    assert shown.startswith("gac n-us-ca  California\n")
    assert "n-us United States" in shown
    assert "gac-unimarc-appendix-d.txt, line " in shown


def test_json_names_the_parts_of_each_rule(run, build_dir):
    shown = json.loads(run("show", "ddc-ar11", "708.1", "--json", "--data", build_dir).stdout)
    assert shown["add_rules"][0]["span"] == "T2--4-9"


def test_no_answer_and_bad_usage_exit_differently(run, build_dir, tmp_path):
    assert run("show", "gac", "a-zz", "--data", build_dir).exit_code == 1
    assert run("show", "ddc", "six", "--data", build_dir).exit_code == 2
    assert "there is no build here" in run("show", "gac", "a-iq", "--data", tmp_path).stderr
    assert "Did you mean 'show'" in run("shwo").stderr


def test_a_heading_is_credited_to_its_source_or_as_model_labelled(run, build_dir):
    assert (
        "Califórnia (model-labelled)" in run("show", "gac", "n-us-ca", "--data", build_dir).stdout
    )
    assert "Iraque (from CLDR)" in run("show", "gac", "a-iq", "--data", build_dir).stdout
