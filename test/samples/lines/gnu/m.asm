; Each LD HL has the number of its own line: plus 1000 in i.asm, and 2000 in k.asm.
	.equ COUNT,3
	.macro inner nn
	ld hl,\nn
	endm
	.macro outer mm
	ld hl,\mm
	inner \mm
	if \mm-18
	ld hl,\mm
	endif
	endm
	.text
start:	ld hl,14

alone:
	ld hl,17
	outer 18
twice:	outer 19
	if COUNT-3
	ld hl,21
	include "k.asm"
	outer 23
	else
	ld hl,25
	endif
	include "i.asm"
msg:	defb "A MESSAGE THAT IS LONGER THAN ANY ROW OF A LISTING",0
	ld hl,29
buf:	defs 20
	ld hl,31
	.org 1000h
last:	ld hl,33
	rept 2
	nop
	endr
	ld hl,37
