//! A list for hundreds of megabytes.

use std::ops::{Index, IndexMut};

const BLOCK: usize = 1 << 15;

/// A list that grows by one block at a time. A `Vec` doubles, and needs three times its size while it does.
#[derive(Clone, Debug)]
pub struct BlockVec<T> {
    /// Those before the last item's are full, and those after it are empty.
    blocks: Vec<Vec<T>>,
    len: usize,
}

impl<T> BlockVec<T> {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub fn push(&mut self, value: T) {
        match self.blocks.get_mut(self.len / BLOCK) {
            Some(block) => block.push(value),
            None => self.add_block(value),
        }
        self.len += 1;
    }

    #[cold]
    fn add_block(&mut self, value: T) {
        // Most lists are short, so the first block starts small.
        let mut block = Vec::with_capacity(if self.is_empty() { 16 } else { BLOCK });
        block.push(value);
        self.blocks.push(block);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.blocks[self.len / BLOCK].pop()
    }

    /// Shortens the list, and keeps the blocks for later use.
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
        for (number, block) in self.blocks.iter_mut().enumerate().skip(len / BLOCK) {
            block.truncate(len.saturating_sub(number * BLOCK));
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &T> + Clone {
        self.blocks.iter().flatten()
    }
}

impl<T> Default for BlockVec<T> {
    fn default() -> Self {
        Self { blocks: Vec::new(), len: 0 }
    }
}

impl<T: PartialEq> PartialEq for BlockVec<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.iter().eq(other.iter())
    }
}

impl<T: Eq> Eq for BlockVec<T> {}

impl<T> Index<usize> for BlockVec<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        &self.blocks[index / BLOCK][index % BLOCK]
    }
}

impl<T> IndexMut<usize> for BlockVec<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.blocks[index / BLOCK][index % BLOCK]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_vec() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut blocks, mut plain) = (BlockVec::default(), Vec::new());
        for _ in 0..30 {
            for _ in 0..random.usize(0..2 * BLOCK) {
                plain.push(random.u32(..));
                blocks.push(plain[plain.len() - 1]);
            }
            let len = if random.bool() { random.usize(0..4) * BLOCK } else { random.usize(0..4 * BLOCK) };
            blocks.truncate(len);
            plain.truncate(len);
            assert_eq!(blocks.pop(), plain.pop());
            assert_eq!(blocks.len(), plain.len());
            assert!(blocks.iter().eq(&plain));
            assert!(plain.iter().enumerate().all(|(at, &value)| blocks[at] == value));
        }
    }
}
