#include "io/slab.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace teak::io {
namespace {

std::size_t divide_up(std::size_t a, std::size_t b) { return (a + b - 1) / b; }

}  // namespace

std::size_t size_of(const Shape& shape) {
  return std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>());
}

Tiling::Tiling(Shape lengths, std::optional<std::size_t> whole, std::size_t slab_cells)
    : lengths_(std::move(lengths)), tile_(lengths_), pieces_(lengths_.size(), 1) {
  std::size_t room = whole ? slab_cells / lengths_[*whole] : slab_cells;
  for (std::size_t axis = lengths_.size(); axis-- > 0;) {
    if (axis == whole) continue;
    pieces_[axis] = divide_up(lengths_[axis], std::max<std::size_t>(room, 1));
    if (pieces_[axis] == 0) continue;
    tile_[axis] = divide_up(lengths_[axis], pieces_[axis]);  // as even as may be, since a short chunk wastes its rest
    pieces_[axis] = divide_up(lengths_[axis], tile_[axis]);
    room /= lengths_[axis];
  }
}

Slab Tiling::operator[](std::size_t index) const {
  Slab slab{indices_of(index, pieces_), tile_};
  for (std::size_t axis = 0; axis < tile_.size(); ++axis) {
    slab.start[axis] *= tile_[axis];
    slab.count[axis] = std::min(tile_[axis], lengths_[axis] - slab.start[axis]);
  }
  return slab;
}

Shape indices_of(std::size_t offset, const Shape& shape) {
  Shape indices(shape.size());
  for (std::size_t axis = shape.size(); axis-- > 0; offset /= shape[axis]) indices[axis] = offset % shape[axis];
  return indices;
}

std::vector<std::size_t> block_order(const Shape& shape, std::optional<std::size_t> vertical) {
  std::size_t outer = 1, levels = 1, inner = 1;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    (!vertical || axis < *vertical ? outer : axis == *vertical ? levels : inner) *= shape[axis];
  }
  std::vector<std::size_t> order;
  order.reserve(size_of(shape));
  for (std::size_t level = 0; level < levels; ++level) {
    for (std::size_t i = 0; i < outer; ++i) {
      for (std::size_t j = 0; j < inner; ++j) order.push_back((i * levels + level) * inner + j);
    }
  }
  return order;
}

}  // namespace teak::io
