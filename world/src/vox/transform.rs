//! Turning, mirroring and moving, exactly.

use glam::IVec3;

use super::error::quote;
use super::limits;

/// A matrix with one ±1 in each row and column, and then a translation.
#[derive(Clone, Copy, Debug)]
pub struct Transform {
    rows: [IVec3; 3],
    translation: IVec3,
}

impl Transform {
    /// From a file's axes to the world's. It is a quarter turn: swapping y and z would mirror.
    pub const UPRIGHT: Self =
        Self { rows: [IVec3::X, IVec3::Z, IVec3::NEG_Y], translation: IVec3::ZERO };

    /// From a keyframe's attributes. `dot_vox`'s own accessors panic on a bad rotation, and take a
    /// bad translation for none.
    pub fn parse(keyframe: &dot_vox::Dict) -> Result<Self, String> {
        let rows = keyframe.get("_r").map_or(Ok(IVec3::AXES), |text| {
            parse_rotation(text).ok_or_else(|| format!("{} is no rotation", quote(text)))
        })?;
        let translation = keyframe.get("_t").map_or(Ok(IVec3::ZERO), |text| {
            parse_translation(text).ok_or_else(|| {
                let (text, limit) = (quote(text), limits::TRANSLATION);
                format!("the translation {text} is not three whole numbers within ±{limit}")
            })
        })?;
        Ok(Self { rows, translation })
    }

    /// `inner`, and then this.
    pub fn after(self, inner: Self) -> Self {
        let [x, y, z] = inner.rows;
        Self {
            rows: self.rows.map(|row| row.x * x + row.y * y + row.z * z),
            translation: self.turn(inner.translation) + self.translation,
        }
    }

    /// A cell is named by its least corner, which is another corner after a turn. So it is the
    /// cell's middle that is turned, in half voxels.
    pub fn move_cell(self, cell: IVec3) -> IVec3 {
        (self.turn(2 * cell + 1) - 1) / 2 + self.translation
    }

    fn turn(self, vector: IVec3) -> IVec3 {
        self.rows.map(|row| row.dot(vector)).into()
    }
}

/// Two bits for the column of each of the first two rows, and then a bit for each row's sign.
fn parse_rotation(text: &str) -> Option<[IVec3; 3]> {
    let bits = text.trim().parse::<usize>().ok().filter(|&bits| bits < 1 << 7)?;
    let (first, second) = (bits & 3, bits >> 2 & 3);
    if first == second || first.max(second) > 2 {
        return None;
    }
    let columns = [first, second, 3 - first - second];
    let sign = |row: usize| if bits >> (4 + row) & 1 == 0 { 1 } else { -1 };
    Some(std::array::from_fn(|row| sign(row) * IVec3::AXES[columns[row]]))
}

fn parse_translation(text: &str) -> Option<IVec3> {
    let allowed = -limits::TRANSLATION..=limits::TRANSLATION;
    let numbers = text.split_whitespace().map(|word| word.parse().ok());
    let numbers: Vec<i32> =
        numbers.map(|number| number.filter(|n| allowed.contains(n))).collect::<Option<_>>()?;
    <[i32; 3]>::try_from(numbers).ok().map(IVec3::from)
}
