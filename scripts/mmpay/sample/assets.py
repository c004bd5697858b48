"""Made-up terms of the assets, of about the real size. The programmes' documents give none of them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Underlying:
    price: float  # at the start of the month
    volatility: float  # a year, as a fraction


@dataclass(frozen=True)
class FutureTerms:
    underlying: str
    tick: float
    fee: float  # roubles a contract, for the active side
    lot: int = 1
    carry: float = 0.02  # premium to the underlying, a year


SHARES = {
    "ALRS": Underlying(52, 0.38),
    "CHMF": Underlying(1150, 0.36),
    "GAZP": Underlying(125, 0.34),
    "IRAO": Underlying(3.7, 0.28),
    "LKOH": Underlying(6900, 0.26),
    "MAGN": Underlying(35, 0.36),
    "MOEX": Underlying(190, 0.30),
    "MTLR": Underlying(100, 0.55),
    "NVTK": Underlying(850, 0.36),
    "PIKK": Underlying(450, 0.50),
    "ROSN": Underlying(490, 0.30),
    "SBER": Underlying(240, 0.28),
    "SBERP": Underlying(239, 0.28),
    "SMLT": Underlying(950, 0.60),
    "SNGS": Underlying(24, 0.40),
    "TATN": Underlying(570, 0.30),
    "TCSG": Underlying(2400, 0.38),
    "VKCO": Underlying(270, 0.48),
    "VTBR": Underlying(70, 0.38),
    "YDEX": Underlying(3500, 0.34),
}

UNDERLYINGS = SHARES | {
    "AUDU": Underlying(0.65, 0.09),
    "CNY": Underlying(14.2, 0.16),
    "GBPU": Underlying(1.27, 0.07),
    "RGBI": Underlying(10000, 0.10),
    "UCAD": Underlying(1.40, 0.05),
    "UCHF": Underlying(0.88, 0.07),
    "UINR": Underlying(84.5, 0.03),
    "UJPY": Underlying(150, 0.10),
    "UTRY": Underlying(34.7, 0.08),
}

FUTURES = {
    "GAZR": FutureTerms("GAZP", tick=1, fee=2.5, lot=100, carry=0.18),
    "LKOH": FutureTerms("LKOH", tick=1, fee=13.6, lot=10, carry=0.18),
    "SBRF": FutureTerms("SBER", tick=1, fee=4.8, lot=100, carry=0.18),
    "AUDU": FutureTerms("AUDU", tick=0.0001, fee=3.0),
    "GBPU": FutureTerms("GBPU", tick=0.0001, fee=5.9),
    "UCHF": FutureTerms("UCHF", tick=0.0001, fee=4.6),
    "UJPY": FutureTerms("UJPY", tick=0.01, fee=4.6),
    "UCAD": FutureTerms("UCAD", tick=0.0001, fee=4.6),
    "UTRY": FutureTerms("UTRY", tick=0.001, fee=4.6),
    "CNY": FutureTerms("CNY", tick=0.001, fee=0.66),
    "UINR": FutureTerms("UINR", tick=0.0025, fee=4.6),
    "RGBI": FutureTerms("RGBI", tick=1, fee=1.7),
}
