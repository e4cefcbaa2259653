//! An element built by calls, for the views of the first download. `view!` compiles its own code for every kind of
//! element and attribute that it meets, where this is one type, and so is in the page once.

use leptos::prelude::*;
use leptos::tachys::html::attribute::Attribute;
use leptos::tachys::html::attribute::any_attribute::AnyAttribute;
use leptos::tachys::hydration::Cursor;
use leptos::tachys::view::any_view::AnyViewState;
use leptos::tachys::view::{Position, PositionState};
use send_wrapper::SendWrapper;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, Node};

use crate::browser::dom;
use crate::text::markup::Markup;

type Listener = (&'static str, Closure<dyn Fn(Event)>);

/// Its children, bindings and listeners live as long as it does.
pub struct Built {
    node: Element,
    children: Vec<AnyViewState>,
    bindings: Vec<RenderEffect<()>>,
    listeners: Vec<Listener>,
}

pub struct El(SendWrapper<Box<Built>>);

/// An empty `class` is left out.
#[inline(never)]
pub fn el(tag: &str, class: &str) -> El {
    let node = dom::document().create_element(tag).unwrap_throw();
    let built = Built { node, children: Vec::new(), bindings: Vec::new(), listeners: Vec::new() };
    El(SendWrapper::new(Box::new(built))).maybe("class", Some(class).filter(|class| !class.is_empty()))
}

/// Runs once the page is drawn, and again whenever what it reads changes.
pub fn effect(run: impl FnMut() + 'static) {
    fn start(run: Box<dyn FnMut()>) {
        Effect::new(run);
    }
    start(Box::new(run));
}

fn set_attribute(node: &Element, name: &str, value: Option<&str>) {
    value.map_or_else(|| node.remove_attribute(name), |value| node.set_attribute(name, value)).ok();
}

impl El {
    pub fn node(&self) -> Element {
        self.0.node.clone()
    }

    #[inline(never)]
    pub fn maybe(self, name: &str, value: Option<&str>) -> El {
        value.inspect(|_| set_attribute(&self.0.node, name, value));
        self
    }

    pub fn attr(self, name: &str, value: &str) -> El {
        self.maybe(name, Some(value))
    }

    #[inline(never)]
    pub fn text(self, text: &str) -> El {
        self.0.node.append_with_str_1(text).ok();
        self
    }

    #[inline(never)]
    pub fn child(mut self, child: AnyView) -> El {
        let mut state = child.build();
        state.mount(&self.0.node, None);
        self.0.children.push(state);
        self
    }

    #[inline(never)]
    pub fn with(self, child: El) -> El {
        self.child(child.view())
    }

    #[inline(never)]
    pub fn children(self, children: Vec<AnyView>) -> El {
        children.into_iter().fold(self, El::child)
    }

    pub fn on(self, name: &'static str, handler: impl Fn(Event) + 'static) -> El {
        self.listen(name, Box::new(handler))
    }

    #[inline(never)]
    fn listen(mut self, name: &'static str, handler: Box<dyn Fn(Event)>) -> El {
        let owner = Owner::current().unwrap_or_default();
        let handler = Closure::<dyn Fn(Event)>::new(move |event| owner.with(|| untrack(|| handler(event))));
        self.0.node.add_event_listener_with_callback(name, handler.as_ref().unchecked_ref()).ok();
        self.0.listeners.push((name, handler));
        self
    }

    /// Runs at once, and again whenever what it reads changes.
    #[inline(never)]
    pub fn live(mut self, mut update: Box<dyn FnMut(&Element)>) -> El {
        let node = self.node();
        self.0.bindings.push(RenderEffect::new(move |_| update(&node)));
        self
    }

    /// The DOM is touched only when the value differs.
    #[inline(never)]
    fn follow(
        self,
        name: &'static str,
        read: Box<dyn Fn() -> Option<String>>,
        write: fn(&Element, &str, Option<&str>),
    ) -> El {
        let mut last = None;
        self.live(Box::new(move |node| {
            let now = read();
            if now != last {
                write(node, name, now.as_deref());
                last = now;
            }
        }))
    }

    /// An attribute, which is absent while there is no value.
    pub fn bind(self, name: &'static str, value: impl Fn() -> Option<String> + 'static) -> El {
        self.follow(name, Box::new(value), set_attribute)
    }

    /// An attribute that is one of two words.
    pub fn toggle(self, name: &'static str, words: [&'static str; 2], test: impl Fn() -> bool + 'static) -> El {
        fn either(element: El, name: &'static str, words: [&'static str; 2], test: Box<dyn Fn() -> bool>) -> El {
            element.bind(name, move || Some(words[usize::from(test())].into()))
        }
        either(self, name, words, Box::new(test))
    }

    /// An ARIA state.
    pub fn state(self, name: &'static str, test: impl Fn() -> bool + 'static) -> El {
        self.toggle(name, ["false", "true"], test)
    }

    /// As its whole content.
    pub fn live_text(self, text: impl Fn() -> String + 'static) -> El {
        self.follow("", Box::new(move || Some(text())), |node, _, text| node.set_text_content(text))
    }

    pub fn live_markup(self, markup: impl Fn() -> Markup + 'static) -> El {
        let write = |node: &Element, _: &str, html: Option<&str>| dom::patch(node, html.unwrap_or(""));
        self.follow("", Box::new(move || Some(markup().into_string())), write)
    }

    #[inline(never)]
    pub fn view(self) -> AnyView {
        self.into_any()
    }
}

impl Drop for Built {
    fn drop(&mut self) {
        for (name, handler) in &self.listeners {
            self.node.remove_event_listener_with_callback(name, handler.as_ref().unchecked_ref()).ok();
        }
    }
}

impl Mountable for Built {
    fn unmount(&mut self) {
        self.node.unmount();
    }

    fn mount(&mut self, parent: &Element, marker: Option<&Node>) {
        self.node.mount(parent, marker);
    }

    fn insert_before_this(&self, child: &mut dyn Mountable) -> bool {
        self.node.insert_before_this(child)
    }

    fn elements(&self) -> Vec<Element> {
        vec![self.node.clone()]
    }
}

impl Render for El {
    type State = Built;

    fn build(self) -> Built {
        *self.0.take()
    }

    fn rebuild(self, old: &mut Built) {
        let mut new = self.build();
        old.insert_before_this(&mut new);
        old.unmount();
        *old = new;
    }
}

impl AddAnyAttr for El {
    type Output<Added: Attribute> = El;

    fn add_any_attr<Added: Attribute>(self, _: Added) -> El {
        self
    }
}

/// Leptos asks this of every view. There is no server, so none of it runs.
impl RenderHtml for El {
    type AsyncOutput = El;
    type Owned = El;
    const MIN_LENGTH: usize = 0;

    fn dry_resolve(&mut self) {}

    async fn resolve(self) -> El {
        self
    }

    fn to_html_with_buf(self, _: &mut String, _: &mut Position, _: bool, _: bool, _: Vec<AnyAttribute>) {}

    fn hydrate<const FROM_SERVER: bool>(self, _: &Cursor, _: &PositionState) -> Built {
        self.build()
    }

    fn into_owned(self) -> El {
        self
    }
}
