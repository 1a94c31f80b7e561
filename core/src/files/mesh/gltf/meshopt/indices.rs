//! Modes 1 and 2: the indices of a list of triangles, and any other list of indices.

use super::{Stream, unzigzag};

pub(super) fn sequence(packed: &[u8], count: usize) -> Option<Vec<u32>> {
    let mut stream = Stream(packed);
    stream.byte().filter(|&header| header == 0xd1).and(stream.tail(4))?;
    let mut baselines = [0_u32; 2];
    let index = |_| {
        let code = stream.varint()?;
        let baseline = &mut baselines[code as usize & 1];
        *baseline = baseline.wrapping_add(unzigzag(code >> 1));
        Some(*baseline)
    };
    let indices = (0..count).map(index).collect::<Option<_>>()?;
    stream.finish(indices)
}

pub(super) fn triangles(packed: &[u8], count: usize) -> Option<Vec<u32>> {
    let mut data = Stream(packed);
    data.byte().filter(|&header| header == 0xe1)?;
    let (codes, table) = (data.take(count)?, data.tail(16)?);
    let mut decoder =
        Decoder { data, next: 0, last: 0, edges: Recent::default(), vertices: Recent::default() };
    let mut indices = Vec::with_capacity(3 * count);
    for &code in codes {
        indices.extend(match code {
            ..0xf0 => decoder.beside_edge(code >> 4, code & 0xf)?,
            0xf0..0xfe => decoder.apart(false, table[usize::from(code & 0xf)])?,
            0xfe.. => {
                let others = decoder.data.byte()?;
                if others == 0 {
                    decoder.next = 0;
                }
                decoder.apart(code == 0xff, others)?
            }
        });
    }
    decoder.data.finish(indices)
}

/// The last sixteen things that were pushed (a FIFO).
#[derive(Default)]
struct Recent<T> {
    ring: [T; 16],
    newest: usize,
}

impl<T: Copy> Recent<T> {
    fn push(&mut self, item: T) {
        self.newest = (self.newest + 15) % 16;
        self.ring[self.newest] = item;
    }

    fn get(&self, age: u8) -> T {
        self.ring[(self.newest + usize::from(age)) % 16]
    }
}

struct Decoder<'a> {
    data: Stream<'a>,
    /// The lowest index that has not been used.
    next: u32,
    /// The last index that was spelt out.
    last: u32,
    edges: Recent<[u32; 2]>,
    vertices: Recent<u32>,
}

impl Decoder<'_> {
    /// A triangle that shares a recent edge.
    fn beside_edge(&mut self, edge: u8, third: u8) -> Option<[u32; 3]> {
        let [a, b] = self.edges.get(edge);
        let c = match third {
            0 => self.unused(),
            1..13 => self.vertices.get(third),
            13 => self.moved_by(u32::MAX),
            14 => self.moved_by(1),
            _ => self.spelt_out()?,
        };
        if !(1..13).contains(&third) {
            self.vertices.push(c);
        }
        self.edges.push([c, b]);
        self.edges.push([a, c]);
        Some([a, b, c])
    }

    /// A triangle that shares none. `others` has four bits for each of the second and third corners.
    fn apart(&mut self, first_is_spelt_out: bool, others: u8) -> Option<[u32; 3]> {
        let codes = [if first_is_spelt_out { 15 } else { 0 }, others >> 4, others & 0xf];
        let mut corner = |code: u8| match code {
            0 => Some(self.unused()),
            15 => self.spelt_out(),
            _ => Some(self.vertices.get(code - 1)),
        };
        let [a, b, c] = [corner(codes[0])?, corner(codes[1])?, corner(codes[2])?];
        for (vertex, code) in [a, b, c].into_iter().zip(codes) {
            if matches!(code, 0 | 15) {
                self.vertices.push(vertex);
            }
        }
        for edge in [[b, a], [c, b], [a, c]] {
            self.edges.push(edge);
        }
        Some([a, b, c])
    }

    fn unused(&mut self) -> u32 {
        self.next += 1;
        self.next - 1
    }

    fn spelt_out(&mut self) -> Option<u32> {
        self.data.varint().map(|delta| self.moved_by(unzigzag(delta)))
    }

    fn moved_by(&mut self, delta: u32) -> u32 {
        self.last = self.last.wrapping_add(delta);
        self.last
    }
}
