// Rectangular parts of an array whose last index runs fastest.
#pragma once

#include <optional>
#include <vector>

namespace teak::io {

using Shape = std::vector<std::size_t>;

std::size_t size_of(const Shape& shape);

struct Slab {
  Shape start;
  Shape count;
};

// Covers an array with slabs of about slab_cells, in the array's order. The axis `whole` is never cut.
class Tiling {
 public:
  Tiling(Shape lengths, std::optional<std::size_t> whole, std::size_t slab_cells);

  std::size_t size() const { return size_of(pieces_); }
  Slab operator[](std::size_t index) const;
  const Shape& tile() const { return tile_; }  // the largest slab's counts

 private:
  Shape lengths_, tile_, pieces_;
};

// The indices of the cell at an offset.
Shape indices_of(std::size_t offset, const Shape& shape);

// The offset of each cell of a block, whose columns run fastest, and whose levels lie along `vertical`.
std::vector<std::size_t> block_order(const Shape& shape, std::optional<std::size_t> vertical);

}  // namespace teak::io
