"""Each problem of the bank, written again from its statement as closure equations. Data are in SI."""

from math import cos, pi, sin, tan

from tests.linkage.closure import TICKS, Track, follow, polar, travel


def crank_slider(R, L, n, **angles):
    answers = {}
    for k in "1234":
        phi = angles[f"phi{k}"]

        def mechanism(t, rod, x, phi=phi):
            A = polar(R, phi + n * t)
            return [A + polar(L, rod) - x], {"rod": rod, "B": x, "C": (A + x) / 2}

        rod, B, C = follow(mechanism, [0, L], n).values()
        turned = [phi + tick * 2e-3 for tick in TICKS]
        series = Track([R * (cos(a) + R / L * cos(2 * a) / 4) + L - R**2 / L / 4 for a in turned], 2e-3 / n)
        answers |= {f"x{k}": B.s, f"xs{k}": series.s}
        if k in "12":
            answers |= {f"vB{k}": B.v, f"aB{k}": B.a, f"omega_AB{k}": rod.v, f"eps_AB{k}": rod.a}
            answers[f"vB{k}_drawn"] = abs(B.v)
        if k == "1":
            answers |= {"vs1": series.v, "as1": series.a, "aC1": abs(C.a), "aC1_drawn": abs(C.a)}
    return answers | {"aB2_drawn": abs(answers["aB2"])}


def offset_crank_slider(r, L, e, phi, n):
    def mechanism(t, rod, x):
        B = polar(r, phi + n * t)
        return [B + polar(L, rod) - complex(x, e)], {"B": B, "rod": rod, "C": x}

    B, rod, C = follow(mechanism, [0, L], n).values()
    return {"vB": abs(B.v), "aB": abs(B.a), "omega_BC": rod.v, "eps_BC": rod.a, "vC": C.v, "aC": C.a}


def sliding_rod(L, theta, vA, dt):
    def mechanism(t, rod, y):
        B = complex(L * cos(theta), y)
        return [vA * t + polar(L, rod) - B], {"rod": rod, "B": y, "C": (vA * t + B) / 2}

    rod, B, C = follow(mechanism, [theta, L / 2], 5 * vA / L).values()
    answers = {"omega": rod.v, "eps": rod.a, "vB": B.v, "aB": B.a, "vC": abs(C.v), "aC": abs(C.a)}
    return answers | {"yB_next": B.s + B.v * dt}


def two_rod_chain(h, alpha, beta, vA, vB):
    def mechanism(t, left, right):
        C = 1j * vA * t + polar(h / sin(alpha), left)
        B = h / tan(alpha) + h / tan(beta) + vB * t
        return [B + polar(h / sin(beta), right) - C], {"C": C, "AC": left, "BC": right}

    C, AC, BC = follow(mechanism, [alpha, pi - beta], (vA + vB) / h).values()
    return {"vCx": C.v.real, "vCy": C.v.imag, "vC": abs(C.v), "omega_AC": AC.v, "omega_BC": BC.v}


def sliders_on_arc(l1, l2, R, alpha, beta, vA, aA):
    centre = 1j * l1 * sin(alpha) - polar(l2, beta) - 1j * R

    def mechanism(t, AB, y, BC, radius):
        A, C = travel(l1 * cos(alpha), vA, aA, t), centre + polar(R, radius)
        gaps = [A + polar(l1, AB) - 1j * y, 1j * y + polar(l2, BC) - C]
        return gaps, {"AB": AB, "B": y, "BC": BC, "C": C}

    AB, B, BC, C = follow(mechanism, [pi - alpha, l1 * sin(alpha), pi + beta, pi / 2], 3 * vA / l1).values()
    return {"omega_AB": AB.v, "omega_BC": BC.v, "vC": C.v.real, "aB": B.a, "eps_BC": BC.a, "aC": abs(C.a)}


def crank_rod_disc(R, L, r, beta, omega):
    C = 1j * R + polar(L, -beta) - r

    def mechanism(t, rod, disc):
        gap = polar(R, pi / 2 + omega * t) + polar(L, rod) - C - polar(r, disc)
        return [gap], {"rod": rod, "disc": disc, "M": C + polar(r, disc + 1)}

    rod, disc, M = follow(mechanism, [-beta, 0], 5 * omega).values()
    turning = {"omega_AB": rod.v, "omega_disc": disc.v, "eps_AB": rod.a, "eps_disc": disc.a}
    return turning | {"vM": abs(M.v), "aM": abs(M.a)}


def four_bar(r, L, R, d, b, delta, phi, n):
    def mechanism(t, AB, CB):
        A = polar(r, phi + n * t)
        return [A + polar(L, AB) - d - polar(R, CB)], {"AB": AB, "CB": CB, "M": A + polar(b, AB + delta)}

    AB, CB, M = follow(mechanism, [0.5, 2], n).values()
    return {
        "omega_AB": AB.v,
        "omega_CB": CB.v,
        "vM": abs(M.v),
        "eps_AB": AB.a,
        "eps_CB": CB.a,
        "aM": abs(M.a),
    }


def slotted_link(r, d, L, b, h, phi, n):
    def mechanism(t, link, s, rod, x):
        A = 1j * d + polar(r, phi + n * t)
        gaps = [polar(s, link) - A, polar(L, link) + polar(b, rod) - complex(x, h)]
        return gaps, {"link": link, "s": s, "D": x}

    link, s, D = follow(mechanism, [pi / 2, d, 0, b], n).values()
    # What is left of the pin's acceleration across the slot when the link's own is taken away.
    coriolis = (-(n**2) * polar(r, phi - link.s)).imag - s.s * link.a
    return {"omega_OB": link.v, "v_rel": s.v, "vD": D.v, "a_cor": coriolis, "eps_OB": link.a, "aD": D.a}


def rolling_wheel(R, r, L, phi, vC, aC):
    def mechanism(t, rod, x):
        rolled = travel(0, vC, aC, t)
        A = complex(rolled, R) + polar(r, phi - rolled / R)
        return [A + polar(L, rod) - x], {"wheel": -rolled / R, "A": A, "rod": rod, "B": x}

    wheel, A, rod, B = follow(mechanism, [0, L], vC / R).values()
    velocities = {"omega": wheel.v, "vA": abs(A.v), "omega_AB": rod.v, "vB": B.v}
    return velocities | {"aA": abs(A.a), "eps_AB": rod.a, "aB": B.a}


ORACLES = {
    oracle.__name__.replace("_", "-"): oracle
    for oracle in (
        *(crank_slider, offset_crank_slider, sliding_rod, two_rod_chain, sliders_on_arc),
        *(crank_rod_disc, four_bar, slotted_link, rolling_wheel),
    )
}
