; The stack, the variables that have a value, and main. RAM starts as noughts.
	.area _CODE
	ld sp,#0x8000
	call start
	call _main
	.db 0xDF,0x5B		; SCAL MRET
_put::	rst 0x30		; ROUT
	ret
___sdcc_call_hl::
	jp (hl)
	.area _HOME
	.area _INITIALIZER
	.area _GSINIT
start:	ld hl,#s__INITIALIZER
	ld de,#s__INITIALIZED
	ld bc,#l__INITIALIZER
	ldir
	.area _GSFINAL
	ret
	.area _DATA
	.area _INITIALIZED
