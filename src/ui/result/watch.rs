//! An element's size, and whether it is in sight. The browser reports both, since asking would make it
//! lay the page out at once.

use js_sys::Array;
use leptos::html::Canvas;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

use crate::chart::Point;

#[derive(Clone, Copy)]
pub struct Watch {
    /// In CSS pixels. `None` until the element has been laid out.
    pub size: ReadSignal<Option<Point>>,
    pub is_in_sight: ReadSignal<bool>,
}

struct Observers {
    size: ResizeObserver,
    sight: IntersectionObserver,
    _callbacks: [Closure<dyn Fn(Array)>; 2],
}

impl Drop for Observers {
    fn drop(&mut self) {
        self.size.disconnect();
        self.sight.disconnect();
    }
}

impl Watch {
    pub fn of(canvas: NodeRef<Canvas>) -> Self {
        let ((size, set_size), (is_in_sight, set_in_sight)) = (signal(None), signal(false));
        let kept = StoredValue::new_local(None);
        Effect::new(move |_| {
            let canvas = canvas.get()?;
            let measured = canvas.clone();
            let on_resize = Closure::<dyn Fn(Array)>::new(move |_| {
                let size = Point { x: measured.client_width().into(), y: measured.client_height().into() };
                set_size.try_set(Some(size).filter(|size| size.x > 0.0));
            });
            let on_crossing = Closure::<dyn Fn(Array)>::new(move |entries: Array| {
                let latest: IntersectionObserverEntry = entries.pop().unchecked_into();
                set_in_sight.try_set(latest.is_intersecting());
            });
            let observers = Observers {
                size: ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?,
                sight: IntersectionObserver::new(on_crossing.as_ref().unchecked_ref()).ok()?,
                _callbacks: [on_resize, on_crossing],
            };
            observers.size.observe(&canvas);
            observers.sight.observe(&canvas);
            kept.try_set_value(Some(observers));
            Some(())
        });
        Self { size, is_in_sight }
    }
}
