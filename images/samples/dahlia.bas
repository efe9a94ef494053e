10 REM DAHLIA: two families of logarithmic
20 REM spirals cross, and the cells between
30 REM them are lit in turn to make petals.
40 N=12:REM Petals in a ring; an even number.
50 CLS:PI=4*ATN(1)
100 REM Work out a quarter, and mirror it. A
110 REM point is 4/3 as tall as it is wide.
120 FOR J=0 TO 23:Y=(J+.5)*4/3
130 REM Rows 45 to 47 are above row 0.
140 U=20-J:IF U<0 THEN U=U+48
150 FOR I=0 TO SQR(32*32-Y*Y):X=I+.5
160 REM D is the depth in from the rim.
170 D=N*.4*LOG(33*33/(X*X+Y*Y))
180 IF D>5*PI THEN 220
190 IF COS(N*ATN(Y/X))<COS(D) THEN 220
200 SET(47-I,U):SET(47-I,21+J)
210 SET(48+I,U):SET(48+I,21+J)
220 NEXT I,J
300 SCREEN 1,1:PRINT "DAHLIA"
310 SCREEN 1,14:N=0:INPUT "Petals";N
320 IF N>0 THEN N=2*INT(N/2+.5):GOTO 50
330 CLS
