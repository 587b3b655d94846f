"""The steps of bearing_diagnose in numpy and scipy, vectorized over samples and lines.

It leaves out the sensor's checks, the knocks that fit no part and the words, which favours it.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import fft, signal

Array = NDArray[np.float64]
NOISE_LINES = 63
CLEAR_LINE = 6
TOLERANCE = 0.02
HUMS = np.array([50, 100, 150, 200, 300, 400, 60, 120, 180, 240, 360, 480])


class Envelope(NamedTuple):
    first: int
    width: int
    keeps_tones: bool
    power: Array  # two points a line, and a last one of plain noise


class Shaft(NamedTuple):
    frequency: float
    doubt: float  # 0 unless measured
    line: float


def noise_of(power: Array, least: float) -> Array:
    blocks = power[:len(power) // NOISE_LINES * NOISE_LINES].reshape(-1, NOISE_LINES)
    medians = np.partition(blocks, NOISE_LINES // 2)[:, NOISE_LINES // 2]
    middles = np.arange(NOISE_LINES // 2, blocks.size, NOISE_LINES)
    return np.interp(np.arange(len(power)), middles, np.maximum(medians / math.log(2), least))


def power_of(lines: NDArray[np.complex128]) -> Array:
    return lines.real ** 2 + lines.imag ** 2


def new_envelopes(half: int, lines: int) -> list[Envelope]:
    widths = [half >> i for i in range(20) if i == 0 or half >> i >= max(252, lines // 2)]
    return [Envelope(i * width // 2, width, keeps,
                     np.append(np.zeros(2 * min(lines, width) - 1), 1))
            for width, keeps in [*((w, False) for w in widths), (half, True), (half // 2, True)]
            for i in range(15) if i * width // 2 + width <= half]


def add_envelope(envelope: Envelope, white: NDArray[np.complex128], weight: float) -> None:
    count = len(envelope.power) // 2
    band = white[envelope.first:envelope.first + envelope.width]
    size = fft.next_fast_len(envelope.width + count, real=True)
    lines = fft.rfft(np.minimum(power_of(fft.fft(band, size)), 30 * np.vdot(band, band).real))
    ripple, lines[0] = 0.0075 * lines[0].real, 0
    power = power_of(lines[:count])
    scale = weight / noise_of(power, ripple ** 2)
    envelope.power[:-1:2] += scale * power
    envelope.power[1:-1:2] += scale[:-1] * power_of(np.diff(lines[:count])) / 2


def envelopes_of(samples: Array, length: int, count: int) -> tuple[list[Envelope], Array]:
    envelopes, plain = new_envelopes(length // 2, count), np.zeros(count)
    hops = math.ceil((len(samples) - length) / length - 0.04)
    fade = signal.windows.tukey(length, 0.04)
    for start in np.linspace(0, len(samples) - length, hops + 1).astype(int):
        segment = samples[start:start + length]
        lines = fft.rfft((segment - segment.mean()) * fade)[:length // 2]
        plain += power_of(np.convolve(lines[:count], [-0.5, 1, -0.5], "same"))
        power = power_of(lines)
        noise = noise_of(power, 1e-12 * power.mean())
        whites = [lines / np.sqrt(np.maximum(noise, power / most)) for most in (3, 100)]
        for envelope in envelopes:
            add_envelope(envelope, whites[envelope.keeps_tones], 1 / (hops + 1))
    return envelopes, plain


def find_shaft(plain: Array, given: float, line: float) -> Shaft:
    first = int(given * (1 - TOLERANCE) / line)
    peak = first + int(plain[first:int(given * (1 + TOLERANCE) / line) + 2].argmax())
    prominence = plain[peak] / np.median(plain[max(1, peak - 16):peak + 17])
    if prominence < 50:
        return Shaft(given, 0, line)
    below, top, above = np.sqrt(plain[peak - 1:peak + 2])
    return Shaft((peak + 2 * (above - below) / (below + 2 * top + above)) * line,
                 (0.03 + 1.5 / math.sqrt(prominence)) * line, line)


def power_at(envelope: Envelope, shaft: Shaft, frequencies: Array) -> Array:
    return envelope.power.take((frequencies * (2 / shaft.line) + 0.5).astype(int), mode="clip")


def has_other_cause(envelope: Envelope, shaft: Shaft, part: str, frequency: float, teeth: int,
                    height: float) -> bool:
    def rise(step: float, count: int, skip: int) -> float:
        multiples = np.arange(1, count + 1)
        powers = power_at(envelope, shaft, step * multiples[multiples % skip != 0][:512])
        return math.log1p(np.median(powers)) - 0.596

    multiple = round(frequency / shaft.frequency)
    if (abs(frequency - multiple * shaft.frequency) <= 0.2 * shaft.line + multiple * shaft.doubt
            or np.any(abs(frequency - HUMS) <= np.maximum(0.0015 * HUMS, 0.2 * shaft.line))):
        return True
    most_parts = int(frequency / max(0.1 * shaft.frequency, 2 * shaft.line))
    highest, beat = max(((rise(frequency / parts, parts * teeth, parts), frequency / parts)
                         for parts in range(2 + (part == "ball"), most_parts + 1)), default=(0, 0))
    is_sidebands = part == "inner_race" and abs(beat - shaft.frequency) <= shaft.line
    return ((highest >= (math.log1p(height ** 2) - 0.596) / 2 and not is_sidebands)
            or rise(frequency, teeth, 2) < rise(2 * frequency, teeth // 2, teeth) / 2)


def comb_score(envelope: Envelope, shaft: Shaft, part: str, order: float) -> float:
    teeth = 12 if part == "cage" else 6
    reach, counted = 0.02 if shaft.doubt else TOLERANCE + 0.01, teeth - teeth // 3
    low, high = order * shaft.frequency * (1 - reach), order * shaft.frequency * (1 + reach)
    tries = np.arange(low - 2 * shaft.line, high + 2 * shaft.line, shaft.line / teeth / 4)
    powers = power_at(envelope, shaft, np.outer(tries, np.arange(1, teeth + 1)))
    strengths = (1 + np.sort(powers)[:, :counted]).prod(axis=1)
    for _ in range(4):
        frequency = tries[strengths.argmax()]
        height = math.sqrt(strengths.max() ** (1 / counted) - 1)
        in_doubt = part == "cage"
        if part == "inner_race":
            sidebands = frequency * np.arange(1, 4) + [[-shaft.frequency], [shaft.frequency]]
            in_doubt = np.count_nonzero(power_at(envelope, shaft, sidebands) >= CLEAR_LINE) < 2
        score = height / math.sqrt(CLEAR_LINE) / (1 + envelope.keeps_tones) / (1 + in_doubt / 2)
        if low <= frequency <= high and (
                score < 1 or not has_other_cause(envelope, shaft, part, frequency, teeth, height)):
            return score
        strengths[abs(tries - frequency) <= max(1, score / 2) * shaft.line] = 1
    return 0


def diagnose(samples: list[float], rate: float, rpm: float, balls: int, ball: float,
             pitch: float) -> tuple[str, float]:
    size, given = ball / pitch, rpm / 60
    orders = {"outer_race": balls * (1 - size) / 2, "inner_race": balls * (1 + size) / 2,
              "ball": (1 - size * size) / size, "cage": (1 - size) / 2}
    length = int(min(len(samples), 100 * rate / given))
    while fft.next_fast_len(length, real=True) != length:
        length -= 1
    top = 6 * max(orders.values()) * given * (1.02 + TOLERANCE)
    envelopes, plain = envelopes_of(np.array(samples), length,
                                    min(int(top / rate * length) + NOISE_LINES, length // 2))
    shaft = find_shaft(plain, given, rate / length)
    scores = {part: max(comb_score(envelope, shaft, part, order) for envelope in envelopes)
              for part, order in orders.items()}
    if max(scores["outer_race"], scores["inner_race"], scores["ball"]) >= 1:
        del scores["cage"]
    score, part = max((score, part) for part, score in scores.items())
    return part if score >= 1 else "no fault found", score
