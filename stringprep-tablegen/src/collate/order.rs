//! The order that the statements of a source build: a list of names, each with its weights.

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use super::Error;
use super::name::Name;

/// The most names in one order: all of Unicode, and room for symbols.
const MAX_NAMES: usize = 1_500_000;
/// The most times that names are placed or moved, which bounds the time that ranges can take.
const MAX_PLACINGS: usize = 3_000_000;

/// An index into [`Order::items`].
pub type Id = usize;

/// What an item weighs at one level. `None` stands for the item itself.
pub type Weights = Vec<Option<Id>>;

/// A line of a source file, by index into the files that were read.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub file: usize,
    pub line: usize,
}

impl Place {
    pub fn error(self, files: &[PathBuf], problem: String) -> Error {
        Error::new(&files[self.file].display().to_string(), self.line, problem)
    }
}

/// What a line of the order says about its item.
#[derive(Clone)]
pub struct Placing {
    pub place: Place,
    /// An index into [`Order::scripts`]. A symbol outside every `order_start` has none.
    pub script: Option<usize>,
    /// By level. At the levels after these, the item weighs itself.
    pub weights: Rc<[Weights]>,
}

impl Placing {
    /// The items that the item `id`, which this places, weighs at `level`.
    pub fn weights(&self, id: Id, level: usize) -> impl Iterator<Item = Id> {
        let written = self.weights.get(level).map_or(&[None][..], Vec::as_slice);
        written.iter().map(move |weight| weight.unwrap_or(id))
    }
}

pub struct Item {
    pub name: Name,
    /// The characters of a collating element.
    pub text: Option<String>,
    /// `None` until a line gives it its place.
    pub placing: Option<Placing>,
    previous: Id,
    next: Id,
}

impl Item {
    /// Whether it stands for no text, and can only be a weight.
    pub fn is_symbol(&self) -> bool {
        matches!(self.name, Name::Symbol(_)) && self.text.is_none()
    }
}

/// The levels of one `order_start`, as masks in which bit 0 is the first level.
#[derive(Clone, Copy, Default)]
pub struct Directions {
    pub levels: usize,
    pub backward: u8,
    pub position: u8,
}

pub struct Order {
    /// A doubly linked ring, so that `reorder-after` moves an item in constant time.
    /// Item 0 is the head of the ring and stands for nothing.
    pub items: Vec<Item>,
    pub scripts: Vec<Directions>,
    /// Whether `codepoint_collation` overrides everything else.
    pub by_code_point: bool,
    /// The lines that give the last level `backward,position`.
    pub backward_positions: Vec<Place>,
    ids: HashMap<Name, Id>,
    placings: usize,
}

impl Default for Order {
    fn default() -> Self {
        let head = Item { name: Name::Undefined, text: None, placing: None, previous: 0, next: 0 };
        Self {
            items: vec![head],
            scripts: Vec::new(),
            by_code_point: false,
            backward_positions: Vec::new(),
            ids: HashMap::new(),
            placings: 0,
        }
    }
}

impl Order {
    /// The item with this name, which is made if it is new.
    pub fn id(&mut self, name: &Name) -> Result<Id, String> {
        if let Some(&id) = self.ids.get(name) {
            return Ok(id);
        }
        if self.items.len() > MAX_NAMES {
            return Err(format!("{name} is past the limit of {MAX_NAMES} characters and symbols"));
        }
        self.ids.insert(name.clone(), self.items.len());
        self.items.push(Item { name: name.clone(), text: None, placing: None, previous: 0, next: 0 });
        Ok(self.items.len() - 1)
    }

    /// Makes `alias` a second name for `target`.
    pub fn alias(&mut self, alias: &Name, target: &Name) -> Result<(), String> {
        let target = self.id(target)?;
        match self.ids.insert(alias.clone(), target) {
            Some(old) if old != target => {
                Err(format!("{alias} is already in use, so it cannot become another name for a symbol"))
            }
            _ => Ok(()),
        }
    }

    /// The last item so far.
    pub fn last(&self) -> Id {
        self.items[0].previous
    }

    /// Puts `id` after `anchor`, taking it out of its old place if it has one.
    pub fn place(&mut self, id: Id, anchor: Id, placing: Placing) -> Result<(), String> {
        self.count_work(id, 1)?;
        let was_placed = self.items[id].placing.replace(placing).is_some();
        if id != anchor {
            if was_placed {
                self.link(self.items[id].previous, self.items[id].next);
            }
            self.link(id, self.items[anchor].next);
            self.link(anchor, id);
        }
        Ok(())
    }

    /// Counts work on so many `lines` towards the limit, and blames `id` if that is passed.
    pub fn count_work(&mut self, id: Id, lines: usize) -> Result<(), String> {
        self.placings += lines;
        if self.placings > MAX_PLACINGS {
            return Err(format!(
                "{} is past the limit of {MAX_PLACINGS} lines of order, with ranges spelled out",
                self.items[id].name
            ));
        }
        Ok(())
    }

    fn link(&mut self, previous: Id, next: Id) {
        self.items[previous].next = next;
        self.items[next].previous = previous;
    }

    /// The placed items, in order.
    pub fn sequence(&self) -> impl Iterator<Item = (Id, &Placing)> {
        let ids = std::iter::successors(Some(self.items[0].next), |&id| Some(self.items[id].next));
        ids.map_while(|id| Some((id, self.items[id].placing.as_ref()?)))
    }
}
