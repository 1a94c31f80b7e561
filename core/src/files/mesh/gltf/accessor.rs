//! Typed, checked windows on a glTF file's buffers. Opening one copies nothing, so a large accessor that
//! many primitives share costs each only what it uses.

use gltf::json;
use gltf::json::accessor::ComponentType;
use gltf::json::validation::Checked::Valid;

use super::document::{Document, item};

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
    pub buffers: &'a [Vec<u8>],
}

impl<'a> AccessorSource<'a> {
    pub fn accessor<const N: usize>(self, index: usize) -> Result<Accessor<'a, N>, String> {
        let accessor = item(&self.document.accessors, index, "accessor")?;
        self.open(accessor).map_err(|cause| format!("accessor {index}: {cause}"))
    }

    fn open<const N: usize>(self, accessor: &json::Accessor) -> Result<Accessor<'a, N>, String> {
        let (Valid(component), Valid(shape)) = (accessor.component_type, accessor.type_) else {
            return Err("its type is unknown".into());
        };
        if shape.multiplicity() != N {
            return Err(format!("its elements have {} numbers where {N} are needed", shape.multiplicity()));
        }
        let count = u32::try_from(accessor.count.0).map_err(|_| "its count is impossibly large")?;
        let offset = accessor.byte_offset.map_or(0, |offset| offset.0);
        let dense =
            accessor.buffer_view.map(|view| self.table(view.value(), offset, count.into(), N, component.0));
        let sparse = accessor.sparse.as_ref().map(|sparse| {
            let (indices, values, rows) = (&sparse.indices, &sparse.values, sparse.count.0);
            let Valid(index) = indices.component_type else { return Err("its type is unknown".to_owned()) };
            Ok((
                self.table(indices.buffer_view.value(), indices.byte_offset.0, rows, 1, index.0)?,
                self.table(values.buffer_view.value(), values.byte_offset.0, rows, N, component.0)?,
            ))
        });
        let (dense, sparse) = (dense.transpose()?, sparse.transpose()?);
        Ok(Accessor { count: count as usize, dense, sparse, normalized: accessor.normalized })
    }

    fn table(
        self,
        view: usize,
        offset: u64,
        rows: u64,
        columns: usize,
        component: ComponentType,
    ) -> Result<BufferTable<'a>, String> {
        let view = item(&self.document.buffer_views, view, "buffer view")?;
        let buffer = item(self.buffers, view.buffer.value(), "buffer")?;
        let width = columns * component.size();
        let stride = view.byte_stride.map_or(width, |stride| stride.0.max(width));
        let length = match rows {
            0 => 0,
            _ => (rows - 1).saturating_mul(stride as u64).saturating_add(width as u64),
        };
        let bytes = slice(buffer, view.byte_offset.map_or(0, |offset| offset.0), view.byte_length.0)
            .and_then(|view| slice(view, offset, length))
            .ok_or("it reaches past the end of its buffer")?;
        Ok(BufferTable { bytes, stride, rows: rows as usize, component })
    }
}

fn slice(bytes: &[u8], offset: u64, length: u64) -> Option<&[u8]> {
    bytes.get(usize::try_from(offset).ok()?..)?.get(..usize::try_from(length).ok()?)
}

impl<const N: usize> Accessor<'_, N> {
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
