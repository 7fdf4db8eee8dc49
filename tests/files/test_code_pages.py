from pathlib import Path

import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.files.text_file import decode, refuse_unclear_encoding

PATH = Path("parts.csv")
WESTERN = [
    "Joint usé,Arrêt de la ligne,où l'huile fuit, pièce à 80 °C",
    "Kühlerlüfter,Größe Ø 40,Dichtung für 12 m³/h,5 µm,£20",
    "Válvula de presión,¿Dañada?,Nº 4,Müller GmbH",
    "Vedação do eixo,Manutenção,Pressão",
    "Smøreolie,Lækage på rør,Tätning",
    "Zoë Müllér,Gonçalvès",
    "Velocità più alta,perché può",
]
OTHERS = [
    ("cp1250", "Łożysko zużyte,Uszczelnienie wału"),
    ("cp1250", "Těsnění hřídele,Čerpadlo"),
    ("cp1254", "Yağ sızıntısı,Rulman aşınması"),  # noqa: RUF001
    ("cp1251", "Подшипник насоса,Уплотнение вала"),
    ("cp1251", "Шкив"),
    ("cp1253", "Ρουλεμάν αντλίας,Στυπιοθλίπτης"),
    ("cp932", "軸受ベアリング,メカニカルシール"),
    ("cp932", "ポンプ"),
    ("gb18030", "轴承,机械密封"),
    ("gbk", "剐恳负等剐恳负"),
    ("gbk", "联氨勒弓联氨勒弓"),
    ("cp949", "베어링,기계식 씰"),
    ("cp950", "軸承,機械密封"),
    ("cp874", "ตลับลูกปืน,ปั๊มน้ำ"),
    ("cp1256", "مضخة الماء,محمل"),
    ("cp850", "Kühlerlüfter,Dichtung für Öl"),
]


def table(names):
    return f"Part No,Description,Note,Price\nB-1,{names},4\n"


@pytest.mark.parametrize("names", WESTERN)
def test_western_text_is_read_without_a_doubt(names):
    decoded = decode(table(names).encode("cp1252"), PATH)
    assert (decoded.text, decoded.doubt) == (table(names), None)


@pytest.mark.parametrize(("encoding", "names"), OTHERS)
def test_other_text_is_doubted_and_is_stored_only_if_it_is_right(encoding, names):
    content = table(names).encode(encoding)
    decoded = decode(content, PATH)
    assert decoded.doubt.startswith(f"{decoded.encoding}, which gives '")
    if decoded.text != table(names):
        with pytest.raises(InputError, match=r"gives '.*--encoding"):
            refuse_unclear_encoding(content, PATH)
