//! The last few answers of a costly function.

pub struct Recent<Key, Answer> {
    /// The latest last.
    entries: Vec<(Key, Answer)>,
    most: usize,
}

impl<Key: Clone + PartialEq, Answer: Clone> Recent<Key, Answer> {
    pub const fn new(most: usize) -> Recent<Key, Answer> {
        Recent { entries: Vec::new(), most }
    }

    /// The key that is kept is the one given last, whose shared parts compare fastest with those of the next.
    pub fn get_or_make(&mut self, key: &Key, make: &dyn Fn() -> Answer) -> Answer {
        let known = self.entries.iter().rposition(|(known, _)| known == key);
        let answer = known.map_or_else(make, |place| self.entries.remove(place).1);
        if self.entries.len() == self.most {
            self.entries.remove(0);
        }
        self.entries.push((key.clone(), answer.clone()));
        answer
    }
}
