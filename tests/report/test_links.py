"""Every link in a package, followed where all the inputs differ and where many are equal.

Where they differ, only the true source gives the number. Where they are equal, each link must go to the same place.
"""

import io
import re
from collections import Counter
from functools import cache

import pdfplumber
import pikepdf
import pytest

from calcreport import check, design
from calcreport.calc import links
from calcreport.calc.blocks import Line, Worked
from calcreport.calc.keying import keyed
from calcreport.calc.tree import Number
from calcreport.report.options import Options
from calcreport.report.package import package_html, package_pdf
from tests.columns import SAMPLES, sample
from tests.report.trails import LEFT_OUT, all_different, followed, is_printed_there, shared, sheets, strays
from tests.report.twins import PROJECTS


def symbols(text):
    return set(text.split())


# These follow from their source without being equal to it: a row of bars, a depth, one part of a load.
DERIVED = symbols("""A A_s A_t D_b M_first M_ns M_y P_L P_s V_f V_u alpha beta_d d epsilon_y f_cd f_s x y""")

# The only numbers in a formula or a check that lead nowhere.
CONSTANTS = symbols("eta phi k_c k_d d_t_1 d_t_2 q_1 q_2 k_soil_1 k_soil_2")
CHOSEN_IN_THEIR_CHECK = symbols("l_s n_o s_j")
OF_ANOTHER_COLUMN = symbols("E_c E_s I_g_x I_g_y I_st_x I_st_y k_s l_u")  # its own chapter works them

# The only values that are stated, under a title of their own, and lead no further.
PRESCRIBED = symbols(
    """C_m E_s R_d R_o a_g alpha_c b_0 beta_dns d_t_min epsilon_cu epsilon_tc k k_2 k_3 k_4 k_a k_b k_bun
    k_class k_heavy k_lap k_light k_pr k_sh k_sp k_th l_t lamb phi_K phi_a phi_b phi_c phi_cc phi_m
    phi_s phi_tc phi_v psi_bot psi_bot_s psi_d psi_e psi_o psi_r psi_s r_M rho_E rho_t s_cap s_ze t_min w_conc"""
)
GIVEN_OR_CHOSEN = symbols(
    """C_u DF I K_LL L M_j P P_given R R_d R_o S_DS Sigma_M_nb Sigma_M_pb Sigma_P_c0 b b_b b_f d d_prime e_face e_side e_x
    e_y f_prime_cs h_f h_j l_c l_end n_f psi_top q_a s_end s_lap"""
)
MEASURED_ON_THE_SECTION = symbols(
    """A_a A_c A_ch A_g A_n A_s A_tr D_c I_a_x I_a_y I_g_x I_g_xy I_g_y I_n_x I_n_y I_st_xy I_x I_xy I_y b_c c_cl
    d_max h_c h_x n_tr n_v s_cl x x_0 x_c y y_0 y_c"""
)
SOLVED_OR_COMBINED = symbols(
    """C_c M_bot M_con M_f M_r M_sec M_top M_u M_x M_y P_f P_f_max P_f_min P_r P_u Sigma_F_s Sigma_M_st Sigma_M_st_x
    Sigma_M_st_y Sigma_P_sus V_amp V_s c epsilon_t phi_M_n rho_req theta_M"""
)
FROM_ANOTHER_CHAPTER = symbols("E_2 I_2 l_2 M_n_2 M_r_2 Sigma_P_D d_b_below f_y_below f_y_dowel rho_below")
STATED = PRESCRIBED | GIVEN_OR_CHOSEN | MEASURED_ON_THE_SECTION | SOLVED_OR_COMBINED | FROM_ANOTHER_CHAPTER

DETAILS = ("brief", "governing", "full")
CASES = [(name, detail) for name in PROJECTS for detail in DETAILS]


@cache
def twins(name):
    """With many equal inputs; with each a little more than the one before; and with each a little less."""
    return [check(all_different(PROJECTS[name], step)) for step in (0, 1e-6, -1e-6)]


def assert_every_number_is_traced(trails, detail, allowed=frozenset()):
    """A zero is a load that is absent. The lone 1 of a sum over a joint's members counts this column."""
    trails = {where: each for where, each in trails.items() if each.number.text != "0"}
    ends = {where: each for where, each in trails.items() if not each.source}
    for where, each in ends.items():
        named = STATED if each.is_stated else CONSTANTS | CHOSEN_IN_THEIR_CHECK | allowed
        assert each.symbol in named or (each.symbol[0], each.number.text) == ("n", "1"), where
    for where, each in trails.items():
        assert detail == "brief" or each.source != LEFT_OUT, where
        if any(isinstance(span, Number) for span in each.printed):  # or else it is given in words
            assert is_printed_there(each) or each.symbol in DERIVED, (where, each)


@pytest.mark.parametrize(("name", "detail"), CASES)
def test_each_number_leads_to_its_true_source_where_many_are_equal(name, detail):
    for chapters in zip(*(sheets(each, detail) for each in twins(name)), strict=True):
        equal, *different = map(followed, chapters)
        assert len(shared(equal, *different)) > max(20, 0.8 * len(equal.trails))
        assert strays(equal, *different) == {}
        for each in (equal, *different):
            assert_every_number_is_traced(each.trails, detail, OF_ANOTHER_COLUMN if name == "sway" else set())


@pytest.mark.parametrize(
    "name", sorted(each.relative_to(SAMPLES).as_posix() for each in SAMPLES.rglob("*.yaml"))
)
def test_every_number_of_a_sample_is_traced(name):
    result = design(SAMPLES / name, jobs=1) if name.startswith("design") else sample(name)
    for sheet in sheets(result, "governing"):
        assert_every_number_is_traced(followed(sheet).trails, "governing")


def test_the_magnified_moment_leads_back_to_the_inputs_alone():
    blocks = check(SAMPLES / "model.yaml").columns[0].working().blocks
    lines = {row.id: row for b in blocks if isinstance(b, Worked) for row in b.rows if isinstance(row, Line)}
    waiting = [next(line for line in lines.values() if keyed(line.symbol) == "M_f")]
    reached, constants = set(), set()
    while waiting:
        line = waiting.pop()
        reached.add(keyed(line.symbol))
        numbers = list(links.numbers(line))
        constants |= {each.symbol for each in numbers if each.symbol and not each.source}
        constants |= set() if any(each.source for each in numbers) else {keyed(line.symbol)}
        waiting += [lines[each.source] for each in numbers if each.source in lines]
    assert reached >= {"M_c", "M_1", "M_2", "M_x_top", "M_x_bot", "k", "psi_bot", "I_st_x", "d_prime", "I_b1"}
    assert constants == {"eta", "phi_m", "E_s", "n_c"}  # the last counts this column once


@pytest.mark.parametrize("name", ["special frame", "line"])
def test_the_web_page_has_every_link_and_its_target(name):
    page = package_html(twins(name)[0], Options(jobs=1))
    sources = re.findall(r'data-source="([^"]+)"', page)
    ids = Counter(re.findall(r' id="([^"]+)"', page))
    assert len(sources) > 250
    assert {ids[source] for source in sources} == {1}


def test_each_link_in_the_pdf_lands_where_its_number_is_printed():
    content = package_pdf(result := check(all_different(PROJECTS["ductile frame"], -0.0015)))
    with pikepdf.open(io.BytesIO(content)) as book, pdfplumber.open(io.BytesIO(content)) as pdf:
        numbers = {page.obj.objgen: index for index, page in enumerate(book.pages)}

        def text(index, left, bottom, right, top):
            letters = pdf.pages[index].chars
            return "".join(
                c["text"] for c in letters if left <= c["x0"] + 1 <= right and bottom <= c["y0"] + 4 <= top
            )

        landed, missed = 0, []
        for index, page in enumerate(book.pages):
            for link in page.get("/Annots", ()):
                with_unit = re.fullmatch(
                    r"−?([\d.]+)\S*\s?(mm|kN|MPa|N)\S*", text(index, *map(float, link.Rect))
                )
                if with_unit:
                    target, _, _, top, _ = link.Dest
                    there = text(numbers[target.objgen], 0, float(top) - 75, 1000, float(top) + 2)
                    sizes = map(float, re.findall(r"\d+\.?\d*", there))
                    if with_unit[1][:3] in there or any(
                        abs(n / float(with_unit[1]) - 1) < 6e-4 for n in sizes
                    ):
                        landed += 1
                    else:
                        missed.append(with_unit[1])
    trails = followed(result.columns[0].working()).trails.values()
    derived = {each.number.text.lstrip("-") for each in trails if each.source and not is_printed_there(each)}
    assert landed > 150
    assert set(missed) <= derived
