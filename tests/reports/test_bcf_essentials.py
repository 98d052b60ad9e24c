from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from ifccheck.reports import bcf
from samples.builder import Builder
from samples.profiles import W360X79
from tests.support.beams import loaded_to, run


def test_the_essentials_of_a_run_give_the_same_issue_list(tmp_path):
    def saved(*ratios):
        model = Builder()
        for index, ratio in enumerate(ratios):
            ends = (0, 2000 * index, 0), (6000, 2000 * index, 0)
            odd = {"global_id": f"malformed {index}", "tag": f"T{index}"}
            model.member(f"V{index}", W360X79, *ends, sets=loaded_to(ratio), **odd)
        return model.save(tmp_path / "m.ifc")

    run("check", saved(1.2, 1.2, 0.5, 0.5), "-o", tmp_path, "--formats", "json")
    whole = check_model(make_options(saved(1.2, 0.5, None, 0.5), baseline=tmp_path / "m.json"))[1]
    part = bcf.essentials(whole)
    assert [member.name for member in part.results.members] == ["V0", "V1", "V2"]
    assert bcf.render(part) == bcf.render(whole)
