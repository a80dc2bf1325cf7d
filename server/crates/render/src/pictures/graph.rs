//! Lays out boxes and arrows in layers. The `layout` crate places them, and the drawing is done here.

use std::panic::{AssertUnwindSafe, catch_unwind};

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use maud::{Markup, html};

use super::shapes::{Area, BASELINE, COLUMN_WIDTH, LINE_HEIGHT, canvas, text_width};

/// The limit on boxes and bends together, in which layout time is cubic. An arrow bends in each layer that it crosses.
const MAX_LAYOUT_NODES: usize = 260;
/// A picture wider than this is also tried in the other orientation.
const MAX_UNTURNED_WIDTH: i64 = 900;
/// The gap between boxes. `layout` panics if whole steps move a bend exactly onto the next; the fraction prevents that.
const SPACING: f64 = 40.013;
/// How far an arrow from a box to itself stands out from the box's corner.
const LOOP_SIZE: i64 = 16;

pub(super) struct Graph {
    /// The width and height of each box.
    pub sizes: Vec<(i64, i64)>,
    /// The edges, at most one for each ordered pair of boxes. Earlier ones are the first to point forwards.
    pub edges: Vec<Edge>,
}

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

pub(super) struct Placed {
    pub boxes: Vec<Area>,
    arrows: Vec<Markup>,
    bounds: Option<Area>,
}

impl Graph {
    /// Lays out the graph in the given direction, unless that is wide and the other is narrower.
    pub fn place(&self, direction: Orientation) -> Option<Placed> {
        let width = |placed: &Placed| placed.bounds.unwrap_or_default().width;
        let placed = self.place_along(direction)?;
        let turned =
            (width(&placed) > MAX_UNTURNED_WIDTH).then(|| self.place_along(direction.flip())).flatten();
        Some(turned.filter(|turned| width(turned) < width(&placed)).unwrap_or(placed))
    }

    fn place_along(&self, direction: Orientation) -> Option<Placed> {
        if self.sizes.is_empty() || self.sizes.len() + self.edges.len() > MAX_LAYOUT_NODES {
            return None;
        }
        let mut trial = self.for_layout(direction);
        trial.to_valid_dag();
        trial.split_text_edges();
        trial.split_long_edges(true);
        if trial.num_nodes() > MAX_LAYOUT_NODES {
            return None;
        }
        let mut placed = Placed { boxes: Vec::new(), arrows: Vec::new(), bounds: None };
        // The library has other assertions that can fail, and a page without one picture is better than no page.
        let lay_out = || self.for_layout(direction).do_it(false, false, false, &mut placed);
        catch_unwind(AssertUnwindSafe(lay_out)).ok()?;
        for edge in self.loops() {
            placed.draw_loop(edge);
        }
        Some(placed)
    }

    fn loops(&self) -> impl Iterator<Item = &Edge> {
        self.edges.iter().filter(|edge| edge.from == edge.to)
    }

    fn for_layout(&self, direction: Orientation) -> VisualGraph {
        // The library takes each character for a square of the font's size.
        let look = StyleAttr { font_size: COLUMN_WIDTH as usize, ..StyleAttr::simple() };
        let mut graph = VisualGraph::new(direction);
        graph.dag.set_validate(false);
        let mut halos = vec![Point::splat(SPACING); self.sizes.len()];
        for edge in self.loops().filter(|edge| !edge.label.is_empty()) {
            halos[edge.from].x += (2 * text_width(&edge.label)) as f64;
        }
        let add = |(&(width, height), halo)| {
            let size = Point::new(width as f64, height as f64);
            let element = Element::create(ShapeKind::new_box(""), look.clone(), direction.flip(), size);
            graph
                .add_node(Element { pos: Position::new(Point::zero(), size, Point::zero(), halo), ..element })
        };
        let handles: Vec<_> = self.sizes.iter().zip(halos).map(add).collect();
        for edge in self.edges.iter().filter(|edge| edge.from != edge.to) {
            let arrow = Arrow { look: look.clone(), ..Arrow::simple(&edge.label) };
            graph.add_edge(arrow, handles[edge.from], handles[edge.to]);
        }
        graph
    }
}

impl Placed {
    pub fn picture(&self, kind: &str, name: &str, boxes: Markup) -> Markup {
        // Labels come before their arrows, and must lie over them.
        let content = html! { @for arrow in self.arrows.iter().rev() { (arrow) } (boxes) };
        canvas(kind, name, self.bounds.unwrap_or_default(), content)
    }

    fn cover(&mut self, area: Area) {
        self.bounds = Some(self.bounds.map_or(area, |bounds| bounds.union(area)));
    }

    fn draw_loop(&mut self, edge: &Edge) {
        let area = self.boxes[edge.from];
        let (x, y, reach) = (area.right() as f64, area.y as f64, 1.5 * LOOP_SIZE as f64);
        let path = [
            (Point::new(x - 12., y), Point::new(x - 14., y - reach)),
            (Point::new(x + reach + 4., y + 8.), Point::new(x, y + 12.)),
        ];
        self.draw_arrow(&path, false, (false, true), &StyleAttr::simple(), None, "");
        let middle = area.right() + LOOP_SIZE / 2 + 4 + text_width(&edge.label) / 2;
        self.draw_text(Point::new(middle as f64, y - 12.), &edge.label, &StyleAttr::simple());
    }
}

fn rounded(point: Point) -> (i64, i64) {
    (point.x.round() as i64, point.y.round() as i64)
}

fn svg_point(point: Point) -> String {
    format!("{:.1},{:.1}", point.x, point.y)
}

fn arrowhead(tip: Point, from: Point) -> String {
    let back = from.sub(tip).scale(1. / from.distance_to(tip).max(1.));
    let (base, side) = (tip.add(back.scale(8.)), Point::new(-back.y, back.x).scale(3.5));
    format!("{} {} {}", svg_point(tip), svg_point(base.add(side)), svg_point(base.sub(side)))
}

impl RenderBackend for Placed {
    fn draw_rect(
        &mut self,
        corner: Point,
        size: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
        let ((x, y), (width, height)) = (rounded(corner), rounded(size));
        self.boxes.push(Area { x, y, width, height });
        self.cover(Area { x, y, width, height });
    }

    fn draw_text(&mut self, middle: Point, text: &str, _: &StyleAttr) {
        if !text.is_empty() {
            let ((x, y), width) = (rounded(middle), text_width(text));
            self.cover(Area { x: x - width / 2, y: y - LINE_HEIGHT / 2, width, height: LINE_HEIGHT });
            self.arrows.push(html! { text.label x=(x) y=(y + BASELINE) { (text) } });
        }
    }

    /// Draws an arrow. The path is its start and a control point, then a control point and an end for each curve.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (is_reversed, _): (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        let [first, .., last] = path else { return };
        let mut curves = format!("M{} C{}", svg_point(first.0), svg_point(first.1));
        for (at, &(control, end)) in path[1..].iter().enumerate() {
            curves +=
                &format!(" {}{} {}", if at == 0 { "" } else { "S" }, svg_point(control), svg_point(end));
        }
        for (x, y) in path.iter().flat_map(|&(one, other)| [rounded(one), rounded(other)]) {
            self.cover(Area { x, y, width: 0, height: 0 });
        }
        let head = if is_reversed { arrowhead(first.0, first.1) } else { arrowhead(last.1, last.0) };
        self.arrows.push(html! { g.arrow { path d=(curves) {} polygon points=(head) {} } });
    }

    // Plain boxes need none of these.
    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
