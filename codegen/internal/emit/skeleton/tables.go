package skeleton

// Reading the transitions. Package tables describes each layout, and reads them in the same way.

// step returns the state that follows q, which is no leaf, on a class.
//
//tailor:paste
func step(q, class int) int {
	if allInRows || inRows(q, class) {
		return row(q, class)
	}
	return search(q, class)
}

// inRows reports whether the rows hold the step from q on a class.
//
//tailor:paste
func inRows(q, class int) bool {
	if hasAllColumns {
		return q < leaves+hotStates
	}
	return q < leaves+hotStates && class < columns
}

// row finds the state that follows q on a class, where the rows hold that step.
//
//tailor:paste
func row(q, class int) int {
	if hasSpareRows {
		return rows[class*states+q]
	}
	if !hasComb {
		return rows[class*hotStates-leaves+q]
	}
	slot := rowBases[q-leaves] + class
	cell := rows[slot]
	cell ^= (q - leaves) << targetBits
	if cell >= 1<<targetBits {
		cell = 0 // it belongs to another row
	}
	return cell
}

// search returns the state that follows q on a class, where the rows do not hold that step.
func search(q, class int) int {
	if hasStream {
		return searchStream(q, class)
	}
	for q != 0 {
		first, end := listStarts[q-leaves], listStarts[q-leaves+1]
		i := first
		for i < end {
			if middle := (i + end) >> 1; listClasses[middle] <= class {
				i = middle + 1
			} else {
				end = middle
			}
		}
		if entry := i - 1; entry >= first {
			// The entry may cover further classes, up to the last.
			last := listClasses[entry]
			if hasExtents {
				last += listExtents[entry]
			}
			if class <= last {
				return listTargets[entry]
			}
		}
		if hasModels {
			q = listModels[q-leaves]
		} else {
			q = 0
		}
		if hasModels && q != 0 && inRows(q, class) {
			return row(q, class)
		}
	}
	return 0
}

// searchStream reads the edges of q in turn.
func searchStream(q, class int) int {
	for {
		edge := load8(stream, streamTop-q)
		op := uint32(streamOps[int(byte(edge))])
		on, operand := byte(op>>opClassShift), uint32(edge>>8)
		if op&opNoClass != 0 { // the class follows the opcode
			on, operand = byte(operand), uint32(edge>>16)
		}
		q -= int(op & opSizeMask)
		if int(on) == class {
			operand &= 1<<(op>>opOperandShift&3*8) - 1
			if op&opRelative != 0 { // the operand counts from the end of the edge
				return q - int(operand)
			}
			return int(op>>opBaseShift + operand)
		}
		if op&opLast != 0 {
			return 0
		}
	}
}

// kindOf returns the kind of the text that leads to a state.
//
//tailor:paste
func kindOf(q int) Kind {
	if allHaveKinds || uint(q) < statesWithKinds {
		return Kind(stateKinds[q])
	}
	if hasStream {
		op := uint32(streamOps[int(stream[streamTop-q])])
		return Kind(op >> opKindShift & 0xff)
	}
	return KindInvalid
}
