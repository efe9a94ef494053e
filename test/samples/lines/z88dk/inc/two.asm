	section two
	org 2000h
