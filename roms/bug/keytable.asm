; KTAB: the key for each code from 00 to 5F, as SRRRRCCC: SHIFT, row and column. FF is no key.
          at   05D4h
KTAB:     defs HOME,0FFh
          defb 089h,008h,088h,009h ; HOME, BS, CS, NL
          defb 014h,09Ch,09Bh,0A3h,092h,0C2h,0BAh,0B2h ; space ! " # $ % & '
          defb 0AAh,0A2h,098h,0A0h,029h,00Ah,021h,019h ; ( ) * + , - . /
          defb 01Ah,01Ch,01Bh,023h,012h,042h,03Ah,032h ; 0 to 7
          defb 02Ah,022h,018h,020h,0A9h,08Ah,0A1h,099h ; 8 9 : ; < = > ?
          defb 08Dh,02Ch,041h,013h,03Bh,033h,043h,010h ; @ to G
          defb 040h,02Dh,038h,030h,028h,031h,039h,025h ; H to O
          defb 01Dh,024h,015h,034h,045h,035h,011h,02Bh ; P to W
          defb 044h,03Dh,03Ch,0FFh,0FFh,0FFh,09Ah,0FFh ; X Y Z ^
KTAB_SIZE equ  $-KTAB
