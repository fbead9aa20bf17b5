"""The words with which spreadsheets, pandas and people label a total or an average."""

import re

_SPACED = """
    total totals subtotal subtotals grandtotal sum sums all overall average averages avg
    mean totaux somme moyenne ensemble tous totale totali subtotale somma media totales
    totais suma soma promedio média todos sumă medie summe gesamt gesamtsumme
    zwischensumme teilsumme ergebnis gesamtergebnis teilergebnis insgesamt mittelwert
    durchschnitt alle totaal subtotaal eindtotaal som gemiddelde summa totalt totalsumma
    delsumma totalsum delsum hovedtotal ialt alt medel medelvärde gennemsnit
    gjennomsnitt samtals alls yhteensä välisumma kaikki keskiarvo kokku kopā viso razem
    ogółem łącznie średnia celkem součet mezisoučet průměr spolu celkom súčet összesen
    összeg végösszeg részösszeg átlag ukupno zbroj zbir skupaj vsota gjithsej toplam
    toplamı ortalama cəmi jami jumlah keseluruhan kabuuan jumla tổng cyfanswm iomlán
    guztira σύνολο άθροισμα итого итог всего сумма среднее разом всього усього підсумок
    сума общо всичко укупно вкупно барлығы нийт ընդամենը ჯამი סהכ סך סכום ממוצע المجموع
    مجموع الإجمالي إجمالي اجمالي الاجمالي المتوسط جمع کل میزان कुल योग एकूण মোট মুঠ કુલ
    ਕੁੱਲ மொத்தம் మొత్తం ಒಟ್ಟು ആകെ එකතුව जम्मा ድምር ጠቅላላ
"""
#: These scripts set no space between words.
_UNSPACED = """
    合計 総合計 総計 小計 集計 平均 合计 总计 小计
    汇总 总和 總計 總和 加總 합계 총계 소계 총합계 요약 평균
    ผลรวม รวม សរុប ລວມ စုစုပေါင်း
"""
#: These add nothing to such a word, as in "Grand Total".
_FILLERS = """
    grand sub général general generale geral complessivo sous końcowa celkový genel ara общий
    промежуточный загальний γενικό iš i of for cộng ทั้งหมด الكلي
"""
_WORDS = {word.casefold() for word in _SPACED.split()}
_FILLER_WORDS = {word.casefold() for word in _FILLERS.split()}
_ANYWHERE = re.compile("|".join(sorted(_UNSPACED.split(), key=len, reverse=True)))
_GAPS = re.compile(r"[\s_:：()（）\[\]*.,;/=–—-]+")


def words(label: str) -> list[str]:
    """The label's words, without case or punctuation."""
    return [word for word in _GAPS.split(re.sub('["״]', "", label.casefold())) if word]


def subject_of(label: str) -> list[str] | None:
    """What a label sums up: ["mug"] for "mug Total", [] for "Grand Total". None for "mug"."""
    rest, found = _ANYWHERE.subn(" ", label)
    listed = words(rest)
    if not found and _WORDS.isdisjoint(listed):
        return None
    return [word for word in listed if word not in _WORDS and word not in _FILLER_WORDS]
