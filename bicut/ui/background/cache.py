"""A bounded store that all visitors' threads share."""

import threading
from collections.abc import Hashable
from typing import Generic, TypeVar

from cachetools import LRUCache

Item = TypeVar("Item")


class Cache(Generic[Item]):
    """Keeps the items that were used last, up to a total size."""

    def __init__(self, room: int) -> None:
        self._items: LRUCache[Hashable, tuple[Item, int]] = LRUCache(room, getsizeof=lambda entry: entry[1])
        self._room, self._lock = room, threading.Lock()

    def get(self, key: Hashable) -> Item | None:
        with self._lock:
            entry = self._items.get(key)
        return entry[0] if entry else None

    def put(self, key: Hashable, item: Item, size: int) -> None:
        # One huge item must not push all the others out.
        with self._lock:
            self._items[key] = item, min(size, self._room // 4)
