"""One table, in each form that a referee may have it."""

import pandas as pd
import pytest
from openpyxl import Workbook

from fishkalman import InputError, audit_tables

OURS = """P value,biomass,stock,slope,slope_se,share
0.0002,1234.4,north sea,-0.5012,0.0504,0.1204
0.0304,4.42e9,Baltic,0.3349,0.0996,0.071
"""
FORMS = {
    "csv": (
        ".csv",
        """Stock,Biomass (t),Slope,Share,p-value
North Sea,"1,234",−0.50 (0.05)**,12%,<0.001
Baltic†,4.4 × 10^9,0.33 ± 0.10,7%,0.030
""",
    ),
    "semicolons": (
        ".csv",
        """Table 3. Estimates;;;;
Stock;Biomass (t);Slope;Share;p-value
North Sea;1 234;-0,50 (0,05);12 %;<0,001
Baltic;4,4E+09;0,33 (0,10);7 %;0,030
""",
    ),
    "markdown": (
        ".md",
        """Some prose first.

| Stock | Biomass (t) | Slope | Share | *p*-value |
|:--|--:|--:|--:|--:|
| **North Sea** | 1,234 | −0.50\\*\\* (0.05) | 12% | &lt;0.001 |
| Baltic | 4.4 × 10<sup>9</sup> | 0.33 (0.10) | 7% | 0.030 |
""",
    ),
    "pasted": (
        ".txt",
        """Table 3. Estimates for 2 stocks, by area
Stock Biomass (t) Slope Share p value
North Sea 1,234 −0.50 (0.05) 12% < 0.001
Baltic 4.4 × 109 0.33 ± 0.10 7% 0.030
* Significant at 0.05
""",
    ),
    "latex": (
        ".tex",
        r"""\begin{table}[ht]\caption{Estimates, 50\% done}\label{tab:main}
\begin{tabular}{@{}l*{4}{r}@{}} \toprule
Stock & Biomass (t) & \multicolumn{1}{c}{Slope} & Share & $p$-value \\ \midrule
% Old & 1 & 2 & 3 & 4 \\
North Sea & 1{,}234 & $-0.50^{**}$ & 12\% & $<0.001$ \\
 & & (0.05) & & \\[2pt]
\textit{Baltic}\tnote{a} & $4.4 \times 10^{9}$ & $0.33 \pm 0.10$ & 7\,\% & \textbf{0.030} \\
\bottomrule \end{tabular}\end{table}""",
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_verdicts(audit, form):
    suffix, text = FORMS[form]
    claims = audit(text, OURS, suffix).claims
    assert claims["verdict"].tolist() == ["agrees"] * 10
    assert claims["tolerance"].tolist() == [
        *("0.50", "0.0050", "0.0050", "0.50", ""),
        *("50000000", "0.0050", "0.0050", "0.50", "0.00050"),
    ]
    wrong = audit(text, OURS.replace("0.3349", "0.3351").replace("0.0002", "0.001"), suffix).claims
    assert wrong.index[wrong["verdict"] == "differs"].tolist() == [4, 6]


def test_a_workbook_is_held_to_the_digits_that_it_shows(tmp_path):
    book = Workbook()
    book.active.append(["name", "mean", "share"])
    book.active.append(["a", 0.5, 0.1204])
    book.active["B2"].number_format, book.active["C2"].number_format = "0.000", "0%"
    book.save(tmp_path / "printed.xlsx")
    ours = pd.DataFrame({"name": ["a"], "mean": [0.502], "share": [0.124]})
    claims = audit_tables(tmp_path / "printed.xlsx", ours).claims
    assert claims[["printed", "verdict"]].to_numpy().tolist() == [
        ["0.500", "differs"],
        ["12%", "agrees"],
    ]


def test_headings_over_columns_and_between_rows(audit):
    text = r"""\begin{tabular}{lrrrr}\toprule
 & \multicolumn{2}{c}{Filter} & \multicolumn{2}{c}{OLS} \\ \cmidrule(lr){2-3}
 & bias & SD & bias & SD \\ \midrule
\multicolumn{5}{l}{Small} \\
$\alpha$ & 0.1 & 1.1 & 0.2 & 1.2 \\
\multicolumn{5}{l}{Large} \\
$\alpha$ & 0.3 & 1.3 & 0.4 & 1.4 \\
\end{tabular}"""
    ours = "size,par,ols_sd,ols_bias,filter_sd,filter_bias\n"
    ours += "large,alpha,1.4,.4,1.3,.3\nsmall,alpha,1.2,.2,1.1,.9\n"
    verdicts = audit(text, ours, ".tex").verdicts
    assert len(verdicts) == 8
    assert [item for item in verdicts if verdicts[item] != "agrees"] == [
        "Small \u03b1, Filter bias"
    ]


@pytest.mark.parametrize(
    ("suffix", "text", "cause"),
    [
        (".csv", "", "is empty"),
        (".csv", "name,x\n", "no rows"),
        (".csv", "name,x\na,1,234\nb,2\nc,3\n", "put quotes"),
        (".txt", "name x y\na 1 2\nb 3\nc 4 5\n", "which is empty"),
        (".tex", r"\begin{tabular}{ll} a & 1 \\", r"no \\end"),
        (".pdf", "%PDF-1.7", "copy its table"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(audit, suffix, text, cause):
    with pytest.raises(InputError, match=cause):
        audit(text, "name,x\na,1\n", suffix)
