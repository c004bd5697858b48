"""Rows of a clearing member's reports, with the columns of the layouts that docs/importing.md describes."""

SECTION = "A100001"
ACTIVE, PASSIVE = 0x20000000000, 0x40000000000
CLEARING, TRANSFER = 0x2000004, 0xC
EXIT, FORCED_EXIT, OPENED_BY_EXIT = 0x10000000000000, 0x400000000000000, 0x800000000000000


def event(number, moment, action=1, **changes):
    """Of fordlog."""
    return {
        **{"N": number, "ID_ORD": 500, "SESS_ID": 7, "ISIN": "GAZR-12.24", "AMOUNT": 2, "AMOUNT_REST": 0, "ID_DEAL": 0},
        **{"XSTATUS": 1, "PRICE": "12000.00000", "MOMENT": moment, "DIR": 1, "ACTION": action, "REMOVE_TYPE": 0},
        **{"DEAL_PRICE": 0, "CLIENT_CODE": SECTION, **changes},
    }


def deal(number, day="2024/12/02", time="12:00:00", **changes):
    """Of f04: a passive purchase."""
    return {
        **{"ID_DEAL": number, "ISIN": "GAZR-12.24", "PRICE": "12000.00000", "VOL": 2, "KOD_SELL": ""},
        **{"KOD_BUY": SECTION, "DATE": day, "TIME": time, "NO_BUY": 500, "NO_SELL": 900},
        **{"FEE_BUY": "3.50", "FEE_SELL": "0.00", "FEE_EX_B": "2.00", "FEE_CC_B": "1.50", "ID_MULT": 0},
        **{"SIGNS_BUY": PASSIVE, "SIGNS_SELL": 0, **changes},
    }


def technical(number, day, time, contract, price, qty, bits):
    """Of f04: a purchase if `qty` is positive."""
    own, other = ("BUY", "SELL") if qty > 0 else ("SELL", "BUY")
    sides = {f"KOD_{own}": SECTION, f"KOD_{other}": "", f"SIGNS_{own}": bits, f"SIGNS_{other}": bits & CLEARING}
    free = dict.fromkeys(("NO_BUY", "NO_SELL", "FEE_BUY", "FEE_EX_B", "FEE_CC_B"), 0)
    return deal(number, day, time, ISIN=contract, PRICE=price, VOL=abs(qty), **sides, **free)


def position(day, opening, closing, **changes):
    """Of fpos."""
    return {
        **{"DATE": day, "KOD": SECTION, "ACCOUNT": "CL", "ISIN": "SBERF", "POS_BEG": opening, "POS_END": closing},
        **{"VAR_MARG_P": "0.00", "VAR_MARG_D": "0.00", "POS_EXEC": 0, **changes},
    }


def result(day, contract="SBERF", settle=260, **changes):
    """Of f07."""
    return {
        **{"DATE": day, "CONTRACT": contract, "EXECUTION": "2024/12/20", "SETTL": settle, "TICK": "0.01000"},
        **{"PR_SETTL": settle, "L_TRADEDAY": "2024/12/19", "MULTILEG": 0, **changes},
    }
