//===- CodeInsertion.cpp - Adds instructions to a method ------------------===//
//
// An insertion is padded to a multiple of four bytes. So no switch changes its
// padding, and every instruction keeps its length.
//
//===----------------------------------------------------------------------===//

#include "CodeInsertion.h"

#include <algorithm>
#include <classfile_constants.h>

namespace mlir::jvm::trace {
namespace {
class CodeInserter {
public:
  CodeInserter(const PoolView &pool, Insertion insertion)
      : pool(pool), insertion(std::move(insertion)) {}

  std::optional<std::string> run(Cursor in);

private:
  unsigned move(unsigned offset) const;
  void copyBranch(Cursor &in, std::string &out, unsigned from, unsigned width);
  void copyInstruction(Cursor &in, std::string &out, unsigned offset);
  void copyTypes(Cursor &in, std::string &out, unsigned count) const;
  std::string moveFrames(Cursor in) const;
  std::string moveDebugTable(Cursor in, bool hasRanges) const;
  void copyAttributes(Cursor &in, std::string &out) const;

  const PoolView &pool;
  Insertion insertion;
  /// The old offsets of the instructions that the insertion goes before.
  std::vector<unsigned> places;
  bool isTooFar = false;
};
} // namespace

static unsigned copy(Cursor &in, std::string &out, unsigned width) {
  unsigned value = in.read(width);
  put(out, width, value);
  return value;
}

static bool isReturn(unsigned char opcode) {
  return opcode >= JVM_OPC_ireturn && opcode <= JVM_OPC_return;
}

/// Where control that went to `offset` goes now. A jump to a return runs the
/// insertion, and a jump to the start does not run it again.
unsigned CodeInserter::move(unsigned offset) const {
  unsigned before =
      insertion.isBeforeReturns
          ? std::ranges::lower_bound(places, offset) - places.begin()
          : 1;
  return offset + before * insertion.instructions.size();
}

void CodeInserter::copyBranch(Cursor &in, std::string &out, unsigned from,
                              unsigned width) {
  uint32_t bits = in.read(width);
  int32_t distance = width == 2 ? int16_t(bits) : int32_t(bits);
  distance = move(from + distance) - move(from);
  isTooFar |= width == 2 && distance != int16_t(distance);
  put(out, width, distance);
}

void CodeInserter::copyInstruction(Cursor &in, std::string &out,
                                   unsigned offset) {
  static constexpr unsigned char lengths[256] = JVM_OPCODE_LENGTH_INITIALIZER;
  unsigned opcode = copy(in, out, 1);
  if ((opcode >= JVM_OPC_ifeq && opcode <= JVM_OPC_jsr) ||
      (opcode >= JVM_OPC_ifnull && opcode <= JVM_OPC_jsr_w)) {
    copyBranch(in, out, offset, lengths[opcode] - 1);
  } else if (opcode == JVM_OPC_tableswitch || opcode == JVM_OPC_lookupswitch) {
    out += in.take(3 - offset % 4);
    copyBranch(in, out, offset, 4);
    bool isTable = opcode == JVM_OPC_tableswitch;
    unsigned count = copy(in, out, 4);
    if (isTable)
      count = copy(in, out, 4) - count + 1;
    while (count-- && !in.isTruncated) {
      out += in.take(isTable ? 0 : 4);
      copyBranch(in, out, offset, 4);
    }
  } else if (opcode == JVM_OPC_wide) {
    unsigned widened = copy(in, out, 1);
    out += in.take(widened == JVM_OPC_iinc ? 4 : 2);
  } else {
    out += in.take(lengths[opcode] - 1);
  }
}

void CodeInserter::copyTypes(Cursor &in, std::string &out,
                             unsigned count) const {
  while (count--) {
    unsigned tag = copy(in, out, 1);
    if (tag == JVM_ITEM_Object)
      copy(in, out, 2);
    else if (tag == JVM_ITEM_Uninitialized)
      put(out, 2, move(in.read(2)));
  }
}

/// JVMS 4.7.4. Each frame gets a form with an explicit offset.
std::string CodeInserter::moveFrames(Cursor in) const {
  enum : unsigned { ShortOneItem = 64, OneItem = 247, Same = 251, Full = 255 };
  std::string out;
  int offset = -1, moved = -1;
  for (unsigned count = copy(in, out, 2); count--;) {
    unsigned form = in.read(1);
    offset += 1 + (form < OneItem ? form % ShortOneItem : in.read(2));
    if (form < OneItem)
      form = form < ShortOneItem ? Same : OneItem;
    put(out, 1, form);
    put(out, 2, move(offset) - moved - 1);
    moved = move(offset);
    if (form == Full) {
      copyTypes(in, out, copy(in, out, 2));
      copyTypes(in, out, copy(in, out, 2));
    } else if (form == OneItem || form > Same) {
      copyTypes(in, out, form == OneItem ? 1 : form - Same);
    }
  }
  return out;
}

/// The table of lines, or with `hasRanges` one of local variables.
std::string CodeInserter::moveDebugTable(Cursor in, bool hasRanges) const {
  std::string out;
  for (unsigned count = copy(in, out, 2); count--;) {
    unsigned start = in.read(2), moved = start ? move(start) : 0;
    put(out, 2, moved);
    if (hasRanges)
      put(out, 2, move(start + in.read(2)) - moved);
    out += in.take(hasRanges ? 6 : 2);
  }
  return out;
}

/// Drops the attributes that the JVM does not read.
void CodeInserter::copyAttributes(Cursor &in, std::string &out) const {
  std::string kept;
  unsigned keptCount = 0;
  for (unsigned count = in.read(2); count--;) {
    unsigned nameIndex = in.read(2);
    std::string_view name = pool.getText(nameIndex);
    Cursor table{in.take(in.read(4))};
    std::string moved;
    if (name == "StackMapTable")
      moved = moveFrames(table);
    else if (name == "LineNumberTable" || name.starts_with("LocalVariableT"))
      moved = moveDebugTable(table, name != "LineNumberTable");
    else
      continue;
    ++keptCount;
    put(kept, 2, nameIndex);
    put(kept, 4, moved.size());
    kept += moved;
  }
  put(out, 2, keptCount);
  out += kept;
}

std::optional<std::string> CodeInserter::run(Cursor in) {
  while (insertion.instructions.size() % 4)
    put(insertion.instructions, 1, JVM_OPC_nop);
  std::string out;
  put(out, 2, in.read(2) + insertion.stackSlots);
  copy(in, out, 2);
  std::string_view code = in.take(in.read(4));

  // The first walk only finds the places, which forward branches depend on.
  std::string scratch;
  for (Cursor walk{code}; !walk.rest.empty();) {
    unsigned offset = code.size() - walk.rest.size();
    if (insertion.isBeforeReturns ? isReturn(code[offset]) : offset == 0)
      places.push_back(offset);
    copyInstruction(walk, scratch, offset);
  }
  put(out, 4, move(code.size()));
  for (Cursor walk{code}; !walk.rest.empty();) {
    unsigned offset = code.size() - walk.rest.size();
    if (std::ranges::binary_search(places, offset))
      out += insertion.instructions;
    copyInstruction(walk, out, offset);
  }

  for (unsigned handlers = copy(in, out, 2); handlers--;) {
    for (unsigned column = 0; column < 3; ++column)
      put(out, 2, move(in.read(2)));
    copy(in, out, 2);
  }
  copyAttributes(in, out);
  if (isTooFar || in.isTruncated || move(code.size()) > UINT16_MAX)
    return std::nullopt;
  return out;
}

std::optional<std::string> insertCode(std::string_view attribute,
                                      const PoolView &pool,
                                      Insertion insertion) {
  return CodeInserter(pool, std::move(insertion)).run({attribute});
}

} // namespace mlir::jvm::trace
