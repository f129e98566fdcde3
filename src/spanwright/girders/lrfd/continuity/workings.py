"""The working behind a line's restraint moments, and the cautions that go with them."""

from spanwright.girders.lrfd.continuity.line import Continuity
from spanwright.girders.lrfd.continuity.pier import CLOSE_CALL
from spanwright.girders.restraint import methods
from spanwright.girders.restraint.case import DECK_AGE_AT_START, Case, Member
from spanwright.numerics import Array, floats
from spanwright.sections.thermal import Heated
from spanwright.specs.lrfd import continuity as clauses
from spanwright.specs.records import Calculation, Place, Term, term
from spanwright.units import Kind, Note, Quantity, note

_NUMBER, _MOMENT = Kind.NUMBER, Kind.MOMENT
_SOURCES = {
    "M_g": "creep under the girder's weight",
    "M_d": "creep under the deck and other load on the bare girder",
    "M_p": "creep under prestress, with its losses",
    "M_s": "shrinkage of the deck and the girder",
}
UNCONSERVATIVE = note(
    "alex-2016 is unconservative, above all at early ages: it takes the strands' eccentricity from the bare girder's "
    "centroid. It is there to reproduce the thesis. Design with age-adjusted or time-step."
)


def of_line(continuity: Continuity, by_source: Array) -> list[Calculation]:
    method, case = continuity.options.method, continuity.case
    clause = methods.SOURCES_OF_METHODS[method]
    found = [
        Calculation(
            "Creep and shrinkage after continuity", clause, Place(span=each.span.number), _ageing(method, case, each)
        )
        for each in case.members
    ]
    for pier in range(1, len(case.members)):
        terms = [
            term(symbol, value, _MOMENT, meaning)
            for (symbol, meaning), value in zip(_SOURCES.items(), by_source[:, pier], strict=True)
        ]
        terms.append(term("M_R", by_source[:, pier].sum(), _MOMENT, "at the scheduled age", " + ".join(_SOURCES)))
        found.append(Calculation("Restraint moment", clause, Place(pier=pier), terms))
    for number, section in enumerate(continuity.heated[0] if continuity.heated else (), start=1):
        found.append(
            Calculation(
                "Positive temperature gradient", "LRFD 3.12.3, 4.6.6", Place(span=number), _gradient(case, section)
            )
        )
    return found


def _ageing(method: str, case: Case, member: Member) -> list[Term]:
    ages, curves = case.ages, case.girder_curves(member)
    release, joined, end = floats([ages.release, ages.continuity, ages.final])
    terms = [
        term("t_c", joined, Kind.TIME, "age at continuity"),
        term("t_d", ages.deck, Kind.TIME, "age at deck casting"),
    ]
    if method in methods.SCALED:
        scales = methods.SCALED[method](case, member, ages.final)
        return [
            *terms,
            term("SF_g", scales.girder_weight, _NUMBER, "on the elastic moment from the girder's weight"),
            term("SF_d", scales.deck_weight, _NUMBER, "on that from the deck"),
            term("f_ps", scales.prestress, Kind.STRESS, "strand stress times its factor, about the composite centroid"),
            term("eps_s", scales.shrinkage, _NUMBER, "differential shrinkage times its factor"),
        ]
    deck_end, chi = case.deck_age(ages.final), case.ageing
    whole, spent, later = (float(curves.creep(*pair)) for pair in ((end, release), (joined, release), (end, joined)))
    terms += [
        term("psi_if", whole, _NUMBER, "girder creep, release to the end"),
        term("psi_ic", spent, _NUMBER, "release to continuity"),
        term("psi_cf", later, _NUMBER, "to the end, for load that comes at continuity"),
        term("eps_g", curves.shrinkage(end) - curves.shrinkage(joined), _NUMBER, "girder shrinkage after continuity"),
        term("psi_d", case.deck_curves.creep(deck_end, floats(DECK_AGE_AT_START)), _NUMBER, "deck creep"),
        term("eps_d", case.deck_curves.shrinkage(deck_end), _NUMBER, "deck shrinkage"),
        term("E_ci", member.release_modulus, Kind.STRESS, "modulus at release"),
        term("E_c", member.span.modulus, Kind.STRESS, "modulus in service"),
    ]
    if case.bonded_steel and method in methods.COUNTING_STEEL:
        points = member.points
        mean = points.deck_steel @ points.weights / points.weights.sum()
        terms.append(term("A_sd", mean, Kind.AREA, "deck steel, the span's mean; each section has its own"))
    if method == "time-step":
        return terms
    first = (whole - spent) * member.span.modulus / member.release_modulus / (1 + chi * later)
    meaning = "on the elastic moment of load from release, before any restraint by steel"
    return [
        *terms,
        term("chi", chi, _NUMBER, "ageing coefficient"),
        term("delta_1", first, _NUMBER, meaning, "(psi_if - psi_ic) * E_c / E_ci / (1 + chi * psi_cf)"),
    ]


def _gradient(case: Case, section: Heated) -> list[Term]:
    deck, depth = case.line.deck, case.line.shape.depth
    return [
        term("P_T", section.force, Kind.FORCE, "compression that would hold the section: the integral of E alpha T b"),
        term("M_T", section.moment, _MOMENT, "its moment about the composite centroid"),
        term("f_deck", section.stress(deck.top, deck.modulus), Kind.STRESS, "self-equilibrating, top of the deck"),
        term("f_top", section.stress(depth, section.modulus), Kind.STRESS, "top of the girder"),
        term("f_bottom", section.stress(0.0, section.modulus), Kind.STRESS, "soffit"),
    ]


def steel_warnings(continuity: Continuity) -> list[Note]:
    """Where the restraint is not that of the deck's real steel."""
    options = continuity.options
    if not options.counts_steel:
        text = (
            "Restraint by {method} counts no steel. Deck bars hold back the deck's shrinkage, so the positive moment "
            "may be greater than this. Check with age-adjusted and bonded steel."
        )
        return [note(text, method=options.method if options.bonded_steel else "bonded_steel = false")]
    text = (
        "Span {span} has no deck steel given. For positive restraint it is taken to have {area} throughout, the most "
        "that negative moment needs; for negative restraint, none. Give deck_bars or deck_steel for the real moments."
    )
    return [
        note(text, span=member.span.number, area=Quantity(member.deck_steel.areas[0], Kind.AREA))
        for member, given in zip(continuity.case.members, continuity.given_steel, strict=True)
        if given is None
    ]


def conditions(continuity: Continuity) -> list[str]:
    """What the stages take for granted, as checks that are not made."""
    options, ages, found = continuity.options, continuity.options.ages, []
    if not options.ninety_days:
        last = "diaphragms" if ages.continuity > ages.deck else "deck"
        found.append(
            f"The connection with rails that come later than {ages.days_to_rails:g} days after the {last}: "
            "the contract must require them by then, or schedule.rails sets a later age"
        )
    if options.gradients:
        found.append("The connection under a temperature gradient while the deck cures: the deck is taken at f'c")
    if ages.rods:
        found.append(
            "A deck placed other than in one pour from either end, all of it still plastic; and during the pour, "
            "uplift, and the girders' negative moment strength away from the piers"
        )
    elif ages.joined_before_deck:
        found.append(
            "Cracking of the diaphragms' tops under the wet deck, and the negative moment in the girders until they "
            "crack: the girders are taken to carry the deck as simple spans"
        )
    return found


def warnings(continuity: Continuity) -> list[Note]:
    options, line = continuity.options, continuity.line
    found = [UNCONSERVATIVE] if options.method == "alex-2016" else []
    if not options.ninety_days:
        found += steel_warnings(continuity)
    partial = [str(pier) for pier, flag in enumerate(continuity.envelope.partial) if flag]
    if partial and not line.also_simple:
        text = (
            "Continuity is not fully effective at pier {piers} (LRFD 5.12.3.3.5), so in service the spans beside "
            "are also checked as simple spans."
        )
        found.append(note(text, piers=", ".join(partial)))
    if not (options.ninety_days or line.also_simple):
        text = (
            "Continuity is only just fully effective at pier {pier} (LRFD 5.12.3.3.5): {share} more restraint "
            "would open the joint, and the spans beside would then be checked as simple spans too. "
            "The safe course is criteria.envelope_simple_span = true."
        )
        found += [
            note(text, pier=pier.number, share=Quantity(CLOSE_CALL, Kind.PERCENT))
            for pier in continuity.piers
            if pier.only_just_closed(continuity.envelope, continuity.closing_live)
        ]
    if options.early < clauses.YOUNGEST_IN_TENTH and continuity.girders[0].rules.spec.tenth:
        text = "Continuity at {age} is before the 28 days that the 10th edition names in 5.12.3.3. Check its text."
        found.append(note(text, age=Quantity(options.early, Kind.TIME)))
    return found
