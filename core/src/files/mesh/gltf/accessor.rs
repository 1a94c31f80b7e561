//! Typed, checked windows on a glTF file's buffers. Opening one copies nothing, so a large accessor that
//! many primitives share costs each only what it uses.

use super::buffers::{Buffers, slice};
use super::document::{AccessorEntry, Document, Whole, item};

/// A list of elements, each of `N` numbers.
pub(super) struct Accessor<'a, const N: usize> {
    pub count: usize,
    /// With none, every element is zero.
    dense: Option<BufferTable<'a>>,
    /// The ascending indices of the elements that are overridden, and their values.
    sparse: Option<(BufferTable<'a>, BufferTable<'a>)>,
    normalized: bool,
}

/// Rows that are known to lie within their buffer.
struct BufferTable<'a> {
    bytes: &'a [u8],
    stride: usize,
    rows: usize,
    component: ComponentType,
}

/// What accessors are opened from: the document and its loaded buffers.
#[derive(Clone, Copy)]
pub(super) struct AccessorSource<'a> {
    pub document: &'a Document,
    pub buffers: &'a Buffers,
}

impl<'a> AccessorSource<'a> {
    pub fn accessor<const N: usize>(self, Whole(index): Whole) -> Result<Accessor<'a, N>, String> {
        let accessor = item(&self.document.accessors, index, "accessor")?;
        self.open(accessor).map_err(|cause| format!("accessor {index}: {cause}"))
    }

    fn open<const N: usize>(self, accessor: &AccessorEntry) -> Result<Accessor<'a, N>, String> {
        let component = ComponentType::of(accessor.component_type)?;
        let numbers = match accessor.shape.as_str() {
            "SCALAR" => 1,
            "VEC2" => 2,
            "VEC3" => 3,
            "VEC4" | "MAT2" => 4,
            "MAT3" => 9,
            "MAT4" => 16,
            _ => return Err(UNKNOWN_TYPE.into()),
        };
        if numbers != N {
            return Err(format!("its elements have {numbers} numbers where {N} are needed"));
        }
        let count = u32::try_from(accessor.count.0).map_err(|_| "its count is impossibly large")? as usize;
        let dense =
            accessor.buffer_view.map(|view| self.table(view, accessor.byte_offset, count, N, component));
        let sparse = accessor.sparse.as_ref().map(|sparse| {
            let (indices, values, rows) = (&sparse.indices, &sparse.values, sparse.count.0);
            let index = ComponentType::of(indices.component_type)?;
            Ok::<_, String>((
                self.table(indices.buffer_view, indices.byte_offset, rows, 1, index)?,
                self.table(values.buffer_view, values.byte_offset, rows, N, component)?,
            ))
        });
        let (dense, sparse) = (dense.transpose()?, sparse.transpose()?);
        Ok(Accessor { count, dense, sparse, normalized: accessor.normalized })
    }

    fn table(
        self,
        Whole(view): Whole,
        Whole(offset): Whole,
        rows: usize,
        columns: usize,
        component: ComponentType,
    ) -> Result<BufferTable<'a>, String> {
        let bytes = self.buffers.view(self.document, view)?;
        let width = columns * component.size();
        let stride = self.document.buffer_views[view].byte_stride.map_or(width, |stride| stride.0.max(width));
        let length = match rows {
            0 => 0,
            _ => (rows - 1).saturating_mul(stride).saturating_add(width),
        };
        Ok(BufferTable { bytes: slice(bytes, offset, length)?, stride, rows, component })
    }
}

const UNKNOWN_TYPE: &str = "its type is unknown";

#[derive(Clone, Copy)]
enum ComponentType {
    I8,
    U8,
    I16,
    U16,
    U32,
    F32,
}

impl ComponentType {
    fn of(Whole(code): Whole) -> Result<Self, &'static str> {
        match code {
            5120 => Ok(Self::I8),
            5121 => Ok(Self::U8),
            5122 => Ok(Self::I16),
            5123 => Ok(Self::U16),
            5125 => Ok(Self::U32),
            5126 => Ok(Self::F32),
            _ => Err(UNKNOWN_TYPE),
        }
    }

    fn size(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::U32 | Self::F32 => 4,
        }
    }
}

impl<const N: usize> Accessor<'_, N> {
    /// Reads integers as fractions, as colours and weights always are, whether or not the file says so.
    pub fn normalized(self) -> Self {
        Self { normalized: true, ..self }
    }

    pub fn floats(&self, index: usize) -> Result<[f32; N], String> {
        Ok(self.get(index)?.map(|number| number as f32))
    }

    /// An `f64` holds any component exactly, indices included.
    pub fn get(&self, index: usize) -> Result<[f64; N], String> {
        if index >= self.count {
            return Err(format!("vertex {index} is used, but there are only {}", self.count));
        }
        let overridden =
            self.sparse.as_ref().and_then(|(indices, values)| Some((values, indices.find(index)?)));
        let Some((table, row)) = overridden.or(self.dense.as_ref().map(|table| (table, index))) else {
            return Ok([0.0; N]);
        };
        Ok(std::array::from_fn(|column| match table.number(row, column) {
            (number, full) if self.normalized => (number / full).max(-1.0),
            (number, _) => number,
        }))
    }
}

impl BufferTable<'_> {
    /// The number, and the one that stands for 1 if it is normalized.
    fn number(&self, row: usize, column: usize) -> (f64, f64) {
        let bytes = &self.bytes[row * self.stride + column * self.component.size()..];
        let two = || [bytes[0], bytes[1]];
        let four = || [bytes[0], bytes[1], bytes[2], bytes[3]];
        match self.component {
            ComponentType::I8 => (bytes[0].cast_signed().into(), i8::MAX.into()),
            ComponentType::U8 => (bytes[0].into(), u8::MAX.into()),
            ComponentType::I16 => (i16::from_le_bytes(two()).into(), i16::MAX.into()),
            ComponentType::U16 => (u16::from_le_bytes(two()).into(), u16::MAX.into()),
            ComponentType::U32 => (u32::from_le_bytes(four()).into(), u32::MAX.into()),
            ComponentType::F32 => (f32::from_le_bytes(four()).into(), 1.0),
        }
    }

    /// The row of an ascending table that holds `index`.
    fn find(&self, index: usize) -> Option<usize> {
        let (mut low, mut high) = (0, self.rows);
        while low < high {
            let middle = low.midpoint(high);
            match (self.number(middle, 0).0 as usize).cmp(&index) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(middle),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }
}
