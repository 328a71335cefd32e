"""Writes scenes as SVG.

Colours are attributes, so that a file stands on its own. Classes let a page restyle it, and each
`data-key` lets a page point at a part. There are no ids, so any number can share a page.
"""

from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

from groovepy.view.diagram import Box, Frame, Head, Shape, Style, shown
from groovepy.view.layout import geometry
from groovepy.view.layout.geometry import Curve, Rect, Scene, hull, label_size, text_width
from groovepy.view.pictures.palette import FONT, INK, MUTED, PAPER, PENS, TINTS, Pen, Tints

MARGIN, TITLE_HEIGHT = 16, 28
SHEET_WIDTH = 1100


class Panel(NamedTuple):
    title: str
    scene: Scene


def scene_svg(scene: Scene, tints: Tints, title: str) -> str:
    """A scene in its own coordinates and without a background, for a page."""
    return _document(scene.bounds().grown(MARGIN), title, [*_scene(scene, tints)])


def sheet_svg(panels: Sequence[Panel]) -> str:
    """Panels in rows, each under its title."""
    parts, tints, cards = [], Tints(), []
    corner, row_height = 0j, 0.0
    for title, scene in panels:
        bounds, remark = scene.bounds(), scene.diagram.remark
        top, bottom = TITLE_HEIGHT * bool(title), 22 * bool(remark)
        width = max(bounds.size.real, 1.1 * text_width(title, 13), text_width(remark, 11.5))
        size = complex(width, bounds.size.imag + top + bottom) + 2 * MARGIN * (1 + 1j)
        if corner.real and corner.real + size.real > SHEET_WIDTH:
            corner, row_height = 1j * (corner.imag + row_height + 12), 0
        cards.append(card := Rect(corner + size / 2, size))
        if len(panels) > 1:
            parts.append(_rect(card, 10, 'fill="none" stroke="#dfe3eb"'))
        left = corner + MARGIN
        if title:
            look = f'font-size="13" font-weight="bold" fill="{INK}"'
            parts.append(_text(left + 26j, title, f'{look} text-anchor="start"'))
        if remark:
            look = f'font-size="11.5" fill="{MUTED}" text-anchor="start"'
            parts.append(_text(left + 1j * (size.imag - MARGIN), remark, look))
        shift = card.centre + 0.5j * (top - bottom) - bounds.centre
        parts += [f'<g transform="translate({_xy(shift)})">', *_scene(scene, tints), "</g>"]
        corner, row_height = corner + size.real + 12, max(row_height, size.imag)
    whole = hull(cards).grown(4)
    name = panels[0].title if len(panels) == 1 else ""
    return _document(whole, name or "graphs", [_rect(whole, 8, f'fill="{PAPER}"'), *parts])


def _document(bounds: Rect, title: str, parts: list[str]) -> str:
    size = f'width="{bounds.size.real:.0f}" height="{bounds.size.imag:.0f}"'
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{_xy(bounds.corner)} {_xy(bounds.size)}"'
        f' {size} font-family="{FONT}" text-anchor="middle" role="img" aria-label="{_safe(title)}">'
    )
    return "\n".join([opening, *parts, "</svg>\n"])


def _scene(scene: Scene, tints: Tints) -> Iterator[str]:
    yield from map(_frame, scene.diagram.frames, scene.frames)
    yield from map(_arrow, scene.curves)
    yield from (_label(curve) for curve in scene.curves if curve.arrow.label)
    for key, box in scene.diagram.boxes.items():
        yield _box(box, scene.boxes[key], tints.of(box))


def _frame(frame: Frame, rect: Rect) -> str:
    pen = PENS[frame.style]
    look = f'fill="{pen.stroke}" fill-opacity="0.06" stroke="{pen.stroke}" stroke-dasharray="2 3"'
    heading = f'font-size="11.5" font-weight="bold" text-anchor="start" fill="{pen.text}"'
    title = _text(rect.corner + 10 + 17j, frame.title, heading)
    return f'<g class="frame {frame.style}">{_rect(rect, 10, look)}{title}</g>'


def _arrow(curve: Curve) -> str:
    arrow, pen = curve.arrow, PENS[curve.arrow.style]
    path = f"M{_xy(curve.points[0])}C{' '.join(map(_xy, curve.points[1:]))}"
    parts = [f'<path d="{path}" fill="none" {_stroke(pen)}/>']
    for base, tip in curve.tips:
        hollow = arrow.head is Head.HOLLOW
        across = (
            1j * (tip - base) / (abs(tip - base) or 1) * (6 if hollow else 2.6 + 0.8 * pen.width)
        )
        points = " ".join(map(_xy, (base + across, tip, base - across)))
        look = f'class="hollow" fill="{PAPER}" {_stroke(pen)}' if hollow else f'fill="{pen.stroke}"'
        parts.append(f'<polygon points="{points}" {look}/>')
    if arrow.tooltip:
        parts.append(f"<title>{_safe(arrow.tooltip)}</title>")
    return f'<g class="arrow {arrow.style}"{_key(arrow.key)}>{"".join(parts)}</g>'


def _label(curve: Curve) -> str:
    arrow = curve.arrow
    colour = MUTED if arrow.style is Style.PLAIN else PENS[arrow.style].text
    backing = _rect(Rect(curve.label, label_size(arrow.label) - 2 - 2j), 4, f'fill="{PAPER}"')
    look = f'font-size="{geometry.LABEL_SIZE}" fill="{colour}"{_weight(arrow.style)}'
    text = _text(curve.label + 3.8j, arrow.label, look)
    return f'<g class="label {arrow.style}"{_key(arrow.key)}>{backing}{text}</g>'


def _box(box: Box, rect: Rect, tint: int | None) -> str:
    pen, classes = PENS[box.style], f"box {box.style}"
    if tint is not None:
        pen, classes = (
            pen._replace(fill=TINTS[tint][0], stroke=TINTS[tint][1]),
            f"{classes} t{tint}",
        )
    radius = 12 if box.shape is Shape.PILL else 3 if box.style is Style.NOTE else 8
    parts = [_rect(Rect(0, rect.size), radius, f'fill="{pen.fill}" {_stroke(pen)}')]
    heading = bool(box.name or box.kind)
    y = -(geometry.HEADING_HEIGHT * heading + geometry.LINE_HEIGHT * len(box.lines)) / 2
    if heading:
        name = _safe(shown(box.name)) + " : " * bool(box.name and box.kind)
        kind = f'<tspan font-weight="bold">{_safe(shown(box.kind))}</tspan>' * bool(box.kind)
        look = f'font-size="{geometry.HEADING_SIZE}" fill="{pen.text}"'
        parts.append(f'<text class="heading" y="{y + 13.5:.1f}" {look}>{name}{kind}</text>')
        y += geometry.HEADING_HEIGHT
    for text, style, key in box.lines:
        colour = PENS[style].text if style is not Style.PLAIN else "#3d4659"
        slant = ' font-style="italic"' * (style in (Style.NOTE, Style.ABSTRACT))
        look = f'font-size="{geometry.LINE_SIZE}" fill="{colour}"{_weight(style)}{slant}'
        parts.append(_text(1j * (y + 11.5), text, f'class="line {style}"{_key(key)} {look}'))
        y += geometry.LINE_HEIGHT
    place = f'transform="translate({_xy(rect.centre)})"'
    return f'<g class="{classes}"{_key(box.key)} {place}>{"".join(parts)}</g>'


def _rect(rect: Rect, radius: float, look: str) -> str:
    size = f'width="{rect.size.real:.1f}" height="{rect.size.imag:.1f}"'
    place = f'x="{rect.corner.real:.1f}" y="{rect.corner.imag:.1f}"'
    return f'<rect {place} {size} rx="{radius}" {look}/>'


def _text(at: complex, text: str, look: str) -> str:
    return f'<text x="{at.real:.1f}" y="{at.imag:.1f}" {look}>{_safe(shown(text))}</text>'


def _stroke(pen: Pen) -> str:
    dashes = f' stroke-dasharray="{pen.dashes}"' if pen.dashes else ""
    return f'stroke="{pen.stroke}" stroke-width="{pen.width}"{dashes}'


def _weight(style: Style) -> str:
    return ' font-weight="bold"' if style in (Style.CREATED, Style.FORBIDDEN) else ""


def _key(key: str) -> str:
    return f' data-key="{escape(page_key(key))}"' if key else ""


def page_key(key: str) -> str:
    """A key as it stands in the SVG."""
    return shown(key, 10**6)


def _safe(text: str) -> str:
    return escape(shown(text, 400))


def _xy(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"
