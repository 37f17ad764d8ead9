//! A picture as a list of shapes, written as SVG or as TikZ. The origin is at the top left.

use super::Format;
use crate::text::joined;

/// A unit of the drawing in TeX points.
const TEX_SCALE: f64 = 0.62;

pub type Point = (f64, f64);

/// Red, green and blue as `0xRRGGBB`.
pub type Colour = u32;
pub const INK: Colour = 0x22_2222;
pub const WHITE: Colour = 0xff_ffff;

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub enum Shape {
    /// Two opposite corners.
    Box(Point, Point, Colour),
    Line(Vec<Point>, Colour, f64),
    /// Centre, radius and fill. The outline is ink.
    Ring(Point, f64, Colour),
    Text(Point, Anchor, String),
}

pub struct Drawing {
    pub size: Point,
    pub shapes: Vec<Shape>,
}

impl Drawing {
    pub fn svg(&self) -> String {
        let shape = |shape: &Shape| match shape {
            Shape::Box((x0, y0), (x1, y1), colour) => format!(
                "<path d=\"M{x0:.1} {y0:.1}H{x1:.1}V{y1:.1}H{x0:.1}z\" fill=\"#{colour:06x}\" \
                 shape-rendering=\"crispEdges\"/>"
            ),
            Shape::Line(points, colour, width) => {
                let points = joined(points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")), " ");
                format!(
                    "<polyline points=\"{points}\" fill=\"none\" stroke=\"#{colour:06x}\" \
                     stroke-width=\"{width}\" stroke-linejoin=\"round\"/>"
                )
            }
            Shape::Ring((x, y), radius, fill) => format!(
                "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"#{fill:06x}\" \
                 stroke=\"#{INK:06x}\"/>"
            ),
            Shape::Text((x, y), anchor, text) => {
                let anchor = ["start", "middle", "end"][*anchor as usize];
                format!(
                    "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\">{}</text>",
                    y + 4.5,
                    Format::Html.escape(text)
                )
            }
        };
        let ((width, height), shapes) = (self.size, joined(self.shapes.iter().map(shape), "\n"));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"13\" \
             fill=\"#{INK:06x}\">\n<rect width=\"100%\" height=\"100%\" \
             fill=\"#fff\"/>\n{shapes}\n</svg>\n"
        )
    }

    pub fn tikz(&self) -> String {
        let paint = |colour: Colour| {
            format!(
                "{{rgb,255:red,{};green,{};blue,{}}}",
                colour >> 16,
                colour >> 8 & 255,
                colour & 255
            )
        };
        let at = |(x, y): &Point| format!("({x:.1},{y:.1})");
        let shape = |shape: &Shape| match shape {
            Shape::Box(from, to, colour) => {
                format!("\\fill[color={}] {} rectangle {};", paint(*colour), at(from), at(to))
            }
            Shape::Line(points, colour, width) => format!(
                "\\draw[color={}, line width={:.2}pt] {};",
                paint(*colour),
                width * TEX_SCALE,
                joined(points.iter().map(at), " --\n")
            ),
            Shape::Ring(centre, radius, fill) => format!(
                "\\draw[fill={}] {} circle[radius={:.2}pt];",
                paint(*fill),
                at(centre),
                radius * TEX_SCALE
            ),
            Shape::Text(point, anchor, text) => format!(
                "\\node[anchor={}] at {} {{{}}};",
                ["mid west", "mid", "mid east"][*anchor as usize],
                at(point),
                Format::Tex.escape(text)
            ),
        };
        format!(
            "\\begin{{tikzpicture}}[x={TEX_SCALE}pt, y=-{TEX_SCALE}pt, line join=round, inner \
             sep=0pt, font=\\footnotesize]\n\\useasboundingbox (0,0) rectangle \
             {};\n{}\n\\end{{tikzpicture}}",
            at(&self.size),
            joined(self.shapes.iter().map(shape), "\n")
        )
    }
}
